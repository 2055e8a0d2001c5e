import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createRepository, projectRoot, repositoryAt, temporaryFolder, writeFiles } from "./support/repository.ts";

const installTimeoutMs = 480_000;
const projectModules = join(projectRoot, "node_modules");

// `npm test` puts the checkout's tools on the PATH, where they would hide one that the package lacks.
const PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

const sample = {
  "package.json":
    '{ "name": "sample", "type": "module", "exports": "./price.js", "scripts": { "test": "node --test" } }\n',
  "price.js": `import { EOL } from "node:os";

export function price(amount) {
  const gross = amount * 2;
  console.log("with tax it comes to", gross);
  return Math.round(gross) + gross;
}
`,
  "price.test.js": `import assert from "node:assert";
import { test } from "node:test";
import { price } from "./price.js";

test("price", () => assert.equal(price(1), 4));
`,
  "tax.py": "import os\nimport math\n\n\ndef tax(amount):\n    return math.ceil(amount / 5)\n",
};

let scratch: string;
let source: string;

// Packing builds, so it happens in a copy: other tests are running the checkout's dist.
beforeAll(() => {
  scratch = realpathSync(mkdtempSync(join(tmpdir(), "slopfix-install-")));
  source = join(scratch, "source");

  const listed = repositoryAt(projectRoot).git("ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0").filter((each) => each && existsSync(join(projectRoot, each)))) {
    cpSync(join(projectRoot, path), join(source, path));
  }

  const { git } = repositoryAt(source);
  git("init", "-qb", "main");
  git("add", "-A");
  git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
});

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

function npm(cwd: string, ...args: string[]) {
  const env = {
    PATH,
    npm_config_update_notifier: "false",
    NODE_EXTRA_CA_CERTS: process.env.REGISTRY_CA_CERTS || undefined,
  };
  return execa("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=warn"], { cwd, env });
}

async function packedTarball() {
  symlinkSync(projectModules, join(source, "node_modules"), "junction");
  const { stdout } = await npm(source, "pack", "--ignore-scripts=false", "--pack-destination", scratch);
  return join(scratch, stdout.split("\n").at(-1)!);
}

const gitUrl = async () => `git+${pathToFileURL(source)}`;

function productionPackages(folder: string) {
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  return Object.entries<any>(packages).flatMap(([path, entry]) => (entry.dev ? [] : { path, ...entry }));
}

function expectNoInstallScript(folder: string) {
  const packages = productionPackages(folder);
  expect(packages.map(({ path }) => path)).toContain("node_modules/oxc-parser");
  expect(packages.filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
}

it("locks no production dependency that has an install script", () => expectNoInstallScript(projectRoot));

describe.each([
  { origin: "a tarball", specifier: packedTarball },
  { origin: "a git URL", specifier: gitUrl },
])("slopfix installed from $origin", ({ specifier }) => {
  let consumer: string;
  let installOutput: string;

  beforeAll(async () => {
    // The space catches a path that reaches a shell unquoted, or a URL that is taken for a path.
    consumer = mkdtempSync(join(scratch, "my project-"));
    writeFiles(consumer, { "package.json": '{ "name": "consumer", "type": "module" }\n' });
    installOutput = (await npm(consumer, "install", await specifier())).stderr;
  }, installTimeoutMs);

  const slopfix = (cwd: string, ...args: string[]) =>
    execa(join(consumer, "node_modules/.bin/slopfix"), args, { cwd, env: { PATH }, stdin: "ignore" });

  it("warns of no engine and brings no install script", () => {
    expect(installOutput).not.toMatch(/EBADENGINE/);
    expectNoInstallScript(consumer);
  });

  it("cleans JavaScript and Python, checked by the project's tests", async () => {
    const { root, git } = createRepository(sample);

    const { stdout } = await slopfix(root, "run", "--agent", "none", "--json");

    expect(JSON.parse(stdout).tests.after).toMatchObject({ passed: 1, failed: 0 });
    expect(git("show", "slopfix/cleanup:price.js")).toMatch(/^export function price/);
    expect(git("show", "slopfix/cleanup:tax.py")).toMatch(/^import math\n/);
  });

  it("gives an agent command its prompt", async () => {
    const { root } = createRepository(sample);
    const agent = temporaryFolder({
      "agent.cjs": 'const fs = require("node:fs");\nfs.writeFileSync(`${__dirname}/prompt.md`, fs.readFileSync(0));\n',
    });

    const command = `node "${join(agent, "agent.cjs")}"`;
    await slopfix(root, "run", "--passes", "debug", "--agent-command", command, "--test-command", "exit 0");

    const prompt = readFileSync(join(agent, "prompt.md"), "utf8");
    expect(prompt).toContain(readFileSync(join(source, "prompts/debug.md"), "utf8").trim());
    expect(prompt).toContain('console.log("with tax it comes to", gross)');
  });

  it("finds the templates of init", async () => {
    const { root, read } = createRepository(sample);

    await slopfix(root, "init", "--workflows");

    expect(read(".slopfix.yml")).toBe(readFileSync(join(source, "templates/slopfix.yml"), "utf8"));
    expect(read(".slopignore")).toBe(readFileSync(join(source, ".slopignore.example"), "utf8"));
    expect(read(".github/workflows/slopfix-fix.yml")).toContain("jobs:");
  });

  it("finds the templates of the HTML report", async () => {
    const { stdout } = await slopfix(createRepository(sample).root, "scan", "--format", "html");

    expect(stdout).toContain(readFileSync(join(source, "templates/report.css"), "utf8").trim());
    expect(stdout).toContain("tax.py");
  });

  it("offers an API whose types compile", async () => {
    const compilerOptions = {
      module: "NodeNext",
      strict: true,
      types: ["node"],
      typeRoots: [join(projectModules, "@types")],
    };
    writeFiles(consumer, {
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
      "main.ts": `import { type ScanResult, scan } from "slopfix";

const result: ScanResult = await scan({ cwd: process.argv[2] });
// @ts-expect-error: this would compile if the types had decayed to any.
result.findings[0]?.nonsense;
console.log(result.findings.map(({ rule, file }) => rule + " " + file).join("\\n"));
`,
    });

    await execa("tsc", { cwd: consumer, preferLocal: true, localDir: projectRoot });
    const { stdout } = await execa(process.execPath, ["main.js", createRepository(sample).root], { cwd: consumer });

    expect(stdout.split("\n")).toEqual(expect.arrayContaining(["unused-import price.js", "unused-import tax.py"]));
  });
});
