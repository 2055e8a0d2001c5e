import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execute, npm, requireExit } from "./commands.ts";
import { type Files, keptFolder, writeFiles } from "./folder.ts";
import { commitOriginal, restoreOriginal } from "./git.ts";

/** How a published package becomes a repository. */
export interface Input {
  name: string;
  spec: string;
  /** The top-level names to keep, for an input that is only scanned. Nothing is installed for it. */
  only?: string[];
  remove?: string[];
  write?: Files;
  /** Arguments of `npm pkg`. */
  manifestEdits?: string[][];
  /** Globs of the files that are run or published rather than imported, for the peers that need to be told. */
  entries?: string[];
}

const leftovers = ["dist", ".claude", ".claude-flow", ".swarm"];
const addTypeScript = ["set", "devDependencies.typescript=5.9.3"];

/** Stands in for a tsconfig that extends a file outside its package. */
const standaloneTsconfig = JSON.stringify({
  compilerOptions: {
    target: "ES2022",
    module: "ESNext",
    moduleResolution: "bundler",
    strict: true,
    esModuleInterop: true,
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src/**/*"],
});

export const flowShared: Input = {
  name: "flow-shared",
  spec: "@claude-flow/shared@3.0.0-alpha.8",
  remove: ["ruvector.db"],
  write: { "tsconfig.json": standaloneTsconfig },
  manifestEdits: [addTypeScript],
};

export const effect: Input = { name: "effect", spec: "effect@3.22.6", only: ["package.json", "src"] };

export const testedInputs: Input[] = [
  flowShared,
  { name: "flow-mcp", spec: "@claude-flow/mcp@3.0.0-alpha.9", manifestEdits: [addTypeScript] },
  {
    name: "qs",
    spec: "qs@6.17.1",
    remove: ["eslint.config.mjs"],
    manifestEdits: [
      ["delete", "scripts"],
      ["set", "scripts.test=tape 'test/**/*.js'"],
      withoutDevDependencies(`@browserify/envify @browserify/uglifyify @ljharb/eslint-config browserify bundle-collapser
        common-shakeify eclint eslint evalmd in-publish jiti mkdirp module-deps npmignore nyc safe-publish-latest
        unassertify`),
    ],
    entries: ["lib/index.js", "test/**/*.js"],
  },
  {
    name: "find-my-way",
    spec: "find-my-way@9.10.1",
    remove: ["eslint.config.js"],
    manifestEdits: [
      ["delete", "scripts.test:lint", "scripts.test:typescript"],
      ["set", "scripts.test=node --test test/*.test.js"],
      withoutDevDependencies("benchmark borp chalk eslint inquirer neostandard pre-commit simple-git tstyche"),
    ],
    entries: ["index.js", "index.d.ts", "example.js", "benchmark/*.js", "test/**/*.{js,ts}"],
  },
];

/** The root of the input's repository, in its original state. */
export async function prepareInput(input: Input): Promise<string> {
  const { entries: _, ...recipe } = input;
  const root = await keptFolder(input.name, recipe, async (cwd) => {
    await unpack(input, cwd);
    writeFiles(cwd, { ".gitignore": "node_modules/\ndist/\ncoverage/\n*.tsbuildinfo\n", ...input.write });
    for (const edit of input.manifestEdits ?? []) await npm(cwd, "pkg", ...edit);
    if (!input.only) await npm(cwd, "install");
    await commitOriginal(cwd);
  });

  await restoreOriginal(root);
  return root;
}

async function unpack({ spec, only, remove = [] }: Input, cwd: string): Promise<void> {
  const tarball = await npm(cwd, "pack", "--silent", spec);
  requireExit(await execute(["tar", "-xzf", tarball, "--strip-components=1", "--no-same-owner"], { cwd }));

  const unwanted = only ? readdirSync(cwd).filter((name) => !only.includes(name)) : [tarball, ...leftovers, ...remove];
  for (const name of unwanted) rmSync(join(cwd, name), { recursive: true, force: true });
}

function withoutDevDependencies(names: string): string[] {
  return ["delete", ...names.split(/\s+/).map((name) => `devDependencies.${name}`)];
}
