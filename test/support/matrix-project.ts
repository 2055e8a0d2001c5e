import { createHash } from "node:crypto";
import { join, posix } from "node:path";
import { execa } from "execa";
import { runners } from "./matrix-runners.ts";
import { createRepository, type Files, temporaryFolder } from "./repository.ts";
import { linkRunner, pathWith } from "./tools.ts";

interface Manager {
  /** The packages of this project that provide its commands. */
  tools?: Record<string, string>;
  install: string;
  fanOut: string;
  files?: Files;
  workspaceFiles?: Files;
}

export const managers = {
  npm: { install: "npm install --offline --no-audit", fanOut: "npm test --workspaces" },
  pnpm: {
    tools: { pnpm: "pnpm" },
    install: "pnpm install --offline",
    fanOut: "pnpm -r test",
    workspaceFiles: { "pnpm-workspace.yaml": "packages: [packages/*]\n" },
  },
  "Yarn 1": { tools: { yarn: "yarn" }, install: "yarn install --offline", fanOut: "yarn workspaces run test" },
  "Yarn Berry": {
    tools: { yarn: "@yarnpkg/cli-dist" },
    install: "yarn install --no-immutable",
    fanOut: "yarn workspaces foreach --all run test",
    files: {
      ".yarnrc.yml": "nodeLinker: node-modules\nenableNetwork: false\nenableTelemetry: false\n",
      "yarn.lock": "",
    },
  },
} satisfies Record<string, Manager>;

export interface Cell {
  manager: keyof typeof managers;
  runner: keyof typeof runners;
  layout: "alone" | "workspace";
  baseline: "green" | "red";
}

/** The same order for the same seed and items. */
export function shuffled<Item>(items: Item[], ...seed: unknown[]) {
  const rankOf = (item: Item) =>
    createHash("sha256")
      .update(JSON.stringify([seed, item]))
      .digest("hex");
  return items.toSorted((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1));
}

/** What the seed decides about a cell. */
export function variantOf(cell: Cell, seed: string) {
  const pick = <Item>(question: string, items: Item[]) => shuffled(items, seed, cell, question)[0]!;
  const isRed = cell.baseline === "red";
  const bails = pick("bail", [true, false]);
  if (cell.layout === "alone")
    return { names: ["till"], guard: 0, failure: isRed ? 0 : undefined, bails, fansOut: false };

  const guard = pick("guard", isRed ? [1, 2] : [0, 1, 2]);
  const failure = isRed ? pick("failure", [0, 1].slice(0, guard)) : undefined;
  return { names: ["alpha", "beta", "gamma"], guard, failure, bails, fansOut: pick("root", [true, false]) };
}

/** A committed and installed project with several fixes in each package, of which exactly one breaks a test. */
export async function matrixProject(cell: Cell, seed: string) {
  const manager: Manager = managers[cell.manager];
  const { names, guard, failure, bails, fansOut } = variantOf(cell, seed);
  const files: Files = { ".gitignore": "node_modules\n.yarn\n__pycache__\n", ...manager.files };
  const slop: { path: string; text: string; isGuarded: boolean }[] = [];

  for (const [index, name] of names.entries()) {
    const folder = cell.layout === "alone" ? "" : `packages/${name}`;
    const hasGuard = index === guard;
    const source = runners[cell.runner]({ name, hasGuard, hasKnownFailure: index === failure, bails });

    const own = { ...source.files, "package.json": JSON.stringify({ name, version: "1.0.0", ...source.manifest }) };
    for (const [path, content] of Object.entries(own)) files[posix.join(folder, path)] = content;
    for (const [place, [path, text]] of source.slop.entries()) {
      slop.push({ path: posix.join(folder, path), text, isGuarded: hasGuard && place === 0 });
    }
  }
  if (cell.layout === "workspace") {
    const scripts = fansOut ? { test: manager.fanOut } : {};
    const workspaces = manager.workspaceFiles ? undefined : ["packages/*"];
    files["package.json"] = JSON.stringify({ name: "root", private: true, workspaces, scripts });
    Object.assign(files, manager.workspaceFiles);
  }

  const repository = createRepository(files);
  // The managers keep their stores and caches in the home folder.
  const HOME = temporaryFolder();
  const env = { HOME, XDG_DATA_HOME: join(HOME, "data"), PATH: pathWith(manager.tools) };
  await execa(manager.install, { cwd: repository.root, env: { ...env, CI: "true" }, shell: true });
  if (["jest", "vitest", "mocha"].includes(cell.runner)) linkRunner(repository.root, cell.runner);
  repository.commit({}, "Install");

  return { ...repository, env, slop };
}
