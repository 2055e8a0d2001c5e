import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { Analyzer } from "../../src/analysis/analyzer.ts";
import { buildTree } from "../../src/codebase/build-tree.ts";
import { type SettingsInput, settingsSchema } from "../../src/config/schema.ts";
import { readCommit } from "../../src/git/read-commit.ts";
import { openRepository } from "../../src/git/repository.ts";
import { openCheckSuite } from "../../src/verify/checks/open-check-suite.ts";
import { importIndexes } from "../../src/verify/checks/proof/project-code.ts";
import { type Files, type TestRepository, temporaryFolder } from "./repository.ts";

export async function checkSuiteFor(repository: TestRepository, settings: SettingsInput = {}, projectPath = "") {
  const base = repository.git("rev-parse", "HEAD");
  const ran: string[] = [];
  const tree = await buildTree(repository.root, projectPath, await readCommit(repository.root, base));
  const suite = await openCheckSuite({
    analyzer: await Analyzer.create(tree, [], { alsoQueried: importIndexes }),
    repository: await openRepository(repository.root),
    projectPath,
    commit: base,
    scratchDir: temporaryFolder(),
    logDir: temporaryFolder(),
    settings: settingsSchema.parse(settings),
    signal: new AbortController().signal,
    onCheck: (kind, _command, isProof) => isProof || ran.push(kind),
  });

  /** The regressions of a commit that changes the base. The checkout is back on the base while it is checked. */
  async function regressionsAfter(files: Files) {
    const commit = repository.commit(files);
    repository.git("reset", "-q", "--hard", base);
    const { regressions } = await suite.check(commit);
    return regressions.map(({ problem, name }) => `${problem}: ${name}`);
  }
  return { ...suite, base, ran, regressionsAfter };
}

export const json = (value: unknown) => JSON.stringify(value);

export function shell(cwd: string, command: string) {
  return execFileSync("sh", ["-c", command], { cwd, encoding: "utf8", stdio: "pipe" });
}

export function setEnvironment(variables: Record<string, string>) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Every name, link and byte below a folder. */
export function fingerprint(folder: string) {
  const hash = createHash("sha256");
  const visit = (path: string) => {
    const status = lstatSync(path);
    hash.update(path);
    if (status.isSymbolicLink()) hash.update(readlinkSync(path));
    else if (status.isFile()) hash.update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) visit(join(path, name));
  };
  visit(folder);
  return hash.digest("hex");
}

/** A script that prints TAP for `[name, passes]` pairs, given as source text. */
export function tapScript(pairs: string) {
  return `const tests = ${pairs};
console.log("TAP version 13");
tests.forEach(([name, ok], index) => console.log((ok ? "ok " : "not ok ") + (index + 1) + " - " + name));
console.log("1.." + tests.length);
if (tests.some(([, ok]) => !ok)) process.exitCode = 1;
`;
}
