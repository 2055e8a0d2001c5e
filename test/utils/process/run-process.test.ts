import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { runProgram, runShell } from "../../../src/utils/process/run-process.ts";
import { projectRoot, temporaryFolder } from "../../support/repository.ts";

const patience = { timeout: 60_000 };
const withGrandchild = "sleep 600 & echo $! > pid.tmp; mv pid.tmp pid; wait";

async function grandchildOf(cwd: string) {
  await vi.waitFor(() => expect(existsSync(join(cwd, "pid"))).toBe(true), patience);
  return readFileSync(join(cwd, "pid"), "utf8").trim();
}

function ends(pid: string) {
  return vi.waitFor(async () => {
    const { stdout } = await runProgram("ps", ["-o", "stat=", "-p", pid], { cwd: "/" });
    expect(stdout.trim()).toMatch(/^(Z.*)?$/);
  }, patience);
}

describe("running a command", () => {
  it("feeds stdin, keeps the streams apart, and logs both", async () => {
    const cwd = temporaryFolder();
    const log = join(cwd, "log");
    const result = await runShell("cat; echo é >&2; exit 4", { cwd, input: "in\n", log });

    expect(result).toMatchObject({ exitCode: 4, stdout: "in\n", stderr: "é\n", timedOut: false });
    expect(readFileSync(log, "utf8").split("\n").sort()).toEqual(["", "in", "é"]);
  });

  it("does not mind input that is never read", async () => {
    const result = await runShell("exit 0", { cwd: temporaryFolder(), input: "x".repeat(2 ** 21) });
    expect(result.exitCode).toBe(0);
  });

  it("says why a program could not start", async () => {
    const result = await runProgram("slopfix-no-such-program", [], { cwd: temporaryFolder() });
    expect(result).toMatchObject({ exitCode: undefined, startError: "ENOENT" });
  });

  it("keeps only the end of a long output", async () => {
    const script = "process.stdout.write('x'.repeat(5e6) + 'end')";
    const { stdout } = await runProgram(process.execPath, ["-e", script], { cwd: temporaryFolder() });
    expect([stdout.length, stdout.slice(-3)]).toEqual([1e6, "end"]);
  });

  it("ends a command that runs out of time", async () => {
    const result = await runShell("sleep 600 & wait", { cwd: temporaryFolder(), timeoutMs: 50 });
    expect(result).toMatchObject({ exitCode: undefined, timedOut: true });
  });

  it("ends what the command left running", async () => {
    const cwd = temporaryFolder();
    await runShell("sleep 600 & echo $! > pid", { cwd });
    await ends(await grandchildOf(cwd));
  });

  it("ends the whole group when aborted", async () => {
    const cwd = temporaryFolder();
    const controller = new AbortController();
    const running = runShell(withGrandchild, { cwd, signal: controller.signal });
    const pid = await grandchildOf(cwd);
    controller.abort(new Error("stopped"));

    await expect(running).rejects.toThrow("stopped");
    await ends(pid);
  });

  it("ends the whole group when slopfix itself is killed", async () => {
    const cwd = temporaryFolder();
    const options = "{ cwd: process.argv[2], onOutput: console.log }";
    const script = `import("./src/utils/process/run-process.ts").then((m) => m.runShell(process.argv[1], ${options}))`;
    const parent = spawn(process.execPath, ["--import", "tsx", "-e", script, `echo started; ${withGrandchild}`, cwd], {
      cwd: projectRoot,
    });
    // The watchdog learns of the group only when the call that starts it has returned, which its output shows.
    await once(parent.stdout, "data");
    const pid = await grandchildOf(cwd);
    parent.kill("SIGKILL");

    await ends(pid);
  });
});
