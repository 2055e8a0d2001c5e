import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { builtCli, temporaryFolder } from "../support/repository.ts";
import { offline, sloppy, sloppyRepository, userState } from "../support/sloppy.ts";

const twoPasses = (name: string) => `import { EOL } from "node:os";\n${sloppy(name)}`;

function busyRepository() {
  const repository = sloppyRepository([], { "a.js": twoPasses("a"), "b.js": twoPasses("b"), "notes.txt": "one\n" });
  repository.write({ "notes.txt": "stashed\n" });
  repository.git("stash");
  repository.write({ "notes.txt": "staged\n" });
  repository.git("add", "notes.txt");
  repository.write({ "notes.txt": "unstaged\n", "untracked.txt": "new\n" });
  return repository;
}

/** A git that counts its calls and, at call KILL_AT, signals slopfix's whole process group before or after it works. */
function killingGit() {
  const real = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
  const folder = temporaryFolder({
    git: `#!/bin/sh
echo >> "$CALLS"
[ "$(wc -l < "$CALLS")" -ge "$KILL_AT" ] && mkdir "$CALLS.once" 2>/dev/null || exec ${real} "$@"
[ "$KILL_AFTER" = true ] && ${real} "$@"
kill -s "$KILL_WITH" -- "-$PPID"
exit 1
`,
  });
  execFileSync("chmod", ["+x", join(folder, "git")]);
  return folder;
}

test("killed at any of 24 seeded points, a run leaves the user's state intact and the next run completes", async () => {
  const shim = killingGit();
  const TMPDIR = temporaryFolder();
  const args = ["run", "--json", ...offline("grep -q debugger b.js")];

  async function runUntil(root: string, point: number, signal: string, after: boolean) {
    const CALLS = join(temporaryFolder(), "calls");
    const env = {
      TMPDIR,
      CALLS,
      PATH: `${shim}:${process.env.PATH}`,
      KILL_AT: String(point),
      KILL_WITH: signal,
      KILL_AFTER: String(after),
    };
    const result = await execa(process.execPath, [builtCli, ...args], {
      cwd: root,
      env,
      detached: true,
      reject: false,
    });
    return { ...result, calls: readFileSync(CALLS, "utf8").length };
  }

  const reference = busyRepository();
  const { calls } = await runUntil(reference.root, 1e6, "KILL", false);
  const expectedTree = reference.git("rev-parse", "slopfix/cleanup^{tree}");
  const points = fc.sample(fc.shuffledSubarray([...Array(calls).keys()], { minLength: 24, maxLength: 24 }), {
    seed: 4,
    numRuns: 1,
  })[0]!;

  for (const [index, point] of points.entries()) {
    const signal = ["KILL", "INT", "KILL", "TERM"][index % 4]!;
    const where = `SIG${signal} at git call ${point + 1}`;
    const repository = busyRepository();
    const before = userState(repository);

    const killed = await runUntil(repository.root, point + 1, signal, index % 3 === 0);
    expect(killed.signal ?? killed.exitCode, where).toBe(signal === "KILL" ? "SIGKILL" : 130);
    expect(userState(repository), where).toEqual(before);

    const next = await repository.slopfix(args, { env: { TMPDIR } });
    expect(next.exitCode, `${where}: ${next.stderr}`).toBe(0);
    expect(repository.git("rev-parse", "slopfix/cleanup^{tree}"), where).toBe(expectedTree);
    expect(userState(repository), where).toEqual(before);
    expect(repository.git("worktree", "list").split("\n"), where).toHaveLength(1);
    expect(readdirSync(TMPDIR), where).toEqual([]);
  }
}, 400_000);

test("after kill -9 in a check, the next run carries on from the last verified pass", async () => {
  const repository = busyRepository();
  const folder = temporaryFolder();
  const killOnce = `grep -q debugger a.js || ! mkdir ${folder}/once || kill -9 $(cat ${folder}/pid)`;
  const args = ["run", "--json", ...offline(killOnce)];

  const killed = await execa(
    "sh",
    ["-c", `echo $$ > ${folder}/pid; exec "$@"`, "sh", process.execPath, builtCli, ...args],
    {
      cwd: repository.root,
      reject: false,
    },
  );
  const { stdout, stderr } = await repository.slopfix(args);

  expect(killed.signal).toBe("SIGKILL");
  expect(stderr).toContain("Carrying on from 2 fixes");
  expect(JSON.parse(stdout)).toMatchObject({ checkRuns: 2, linesRemoved: 4 });
});

test("--timeout delivers what is verified, and the next run carries on", async () => {
  const repository = busyRepository();
  const hangOnce = `grep -q debugger a.js || ! mkdir ${temporaryFolder()}/once || sleep 600`;
  const args = ["run", "--json", ...offline(hangOnce)];

  const first = await repository.slopfix([...args, "--timeout", "10s"]);
  const second = await repository.slopfix(args);

  expect(first.exitCode).toBe(0);
  expect(JSON.parse(first.stdout)).toMatchObject({ stoppedBy: "timeout", linesRemoved: 2, branch: "slopfix/cleanup" });
  expect(JSON.parse(second.stdout)).toMatchObject({ stoppedBy: null, linesRemoved: 4, checkRuns: 2 });
});

test("two runs at once take turns", async () => {
  const repository = busyRepository();
  const busy = join(temporaryFolder(), "busy");
  const args = ["run", "--json", ...offline(`mkdir ${busy} && sleep 0.2 && rmdir ${busy}`)];

  const runs = await Promise.all([repository.slopfix(args), repository.slopfix(args)]);

  for (const { stdout } of runs) expect(JSON.parse(stdout)).toMatchObject({ linesRemoved: 4, checkRuns: 3 });
});
