import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openRepository } from "../../../src/git/repository.ts";
import { lockRepository } from "../../../src/run/state/lock.ts";
import { createRepository, temporaryFolder } from "../../support/repository.ts";

/** Takes the lock, or rejects as soon as it would have to wait. */
async function lock(root: string) {
  const waiting = new AbortController();
  const held = await lockRepository(await openRepository(root), {
    signal: waiting.signal,
    onWait: () => waiting.abort(),
  });
  onTestFinished(() => held.release());
  return held;
}

function claimIn(root: string) {
  const folder = join(root, ".git/slopfix/claims");
  return join(folder, readdirSync(folder)[0]!);
}

function amendClaim(root: string, changes: object) {
  const claim = JSON.parse(readFileSync(claimIn(root), "utf8"));
  writeFileSync(claimIn(root), JSON.stringify({ ...claim, ...changes }));
}

function copyOf(root: string) {
  const copy = temporaryFolder();
  cpSync(root, copy, { recursive: true });
  return copy;
}

function movedFrom(root: string) {
  const moved = join(temporaryFolder(), "moved");
  renameSync(root, moved);
  return moved;
}

const age = (path: string) => utimesSync(path, new Date(0), new Date(0));
const endedProcess = () => spawnSync("true").pid;

test.each([
  ["a fresh", {}, () => {}],
  ["an old", {}, age],
  ["an old, other host's", { host: "elsewhere", pid: endedProcess() }, age],
  ["an old, other container's", { pidNamespace: "other", pid: endedProcess() }, age],
  ["an old, earlier version's", { started: undefined, home: undefined, pidNamespace: undefined }, age],
])("a copy with %s claim of a live run neither waits for it nor removes its folder", async (_, changes, date) => {
  const { root } = createRepository({});
  const { scratchDir } = await lock(root);
  const copy = copyOf(root);
  amendClaim(copy, changes);
  date(claimIn(copy));

  await lock(copy);

  expect(existsSync(scratchDir)).toBe(true);
});

test("a suspended run keeps its folder", async () => {
  const { root } = createRepository({});
  const { scratchDir } = await lock(root);
  for (const path of [claimIn(root), scratchDir]) age(path);

  await lock(root);

  expect(existsSync(scratchDir)).toBe(true);
});

test("a live run is waited for, also when it knows the repository by another path", async () => {
  const { root } = createRepository({});
  await lock(root);

  await expect(lock(root)).rejects.toThrow(/aborted/);
  await expect(lock(movedFrom(root))).rejects.toThrow(/aborted/);
});

test.each([
  ["moved", movedFrom],
  ["copied", copyOf],
])("a killed run's folder is removed after the repository was %s", async (_, relocate) => {
  const { root } = createRepository({});
  const { scratchDir } = await lock(root);
  amendClaim(root, { pid: endedProcess() });

  await lock(relocate(root));

  expect(existsSync(scratchDir)).toBe(false);
});

test.runIf(process.platform === "linux")("a killed run's folder is removed when its id has been reused", async () => {
  const { root } = createRepository({});
  const { scratchDir } = await lock(root);
  amendClaim(root, { started: "1" });

  await lock(root);

  expect(existsSync(scratchDir)).toBe(false);
});

test("a claim without the optional fields is waited for, and cleared once its run has ended", async () => {
  const repository = createRepository({});
  const scratchDir = join(temporaryFolder(), "slopfix-0123");
  mkdirSync(scratchDir);
  const claim = { version: 1, pid: process.pid, host: hostname(), scratchDir };
  repository.write({ ".git/slopfix/claims/slopfix-0123.json": JSON.stringify(claim) });

  await expect(lock(repository.root)).rejects.toThrow(/aborted/);
  amendClaim(repository.root, { pid: endedProcess() });
  await lock(repository.root);

  expect(existsSync(scratchDir)).toBe(false);
});
