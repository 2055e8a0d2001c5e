import { describe, expect, it } from "vitest";
import { temporaryFolder, writeFiles } from "../support/repository.ts";
import { cleaned, offline, runIn, sloppy, sloppyRepository } from "../support/sloppy.ts";

describe("after an unexpected error", () => {
  const twoPasses = () => sloppyRepository(["b"], { "a.js": `import os from "node:os";\n${sloppy("a")}` });
  // The worktree vanishes during the check of the second pass, as when something tidies the temporary folder.
  const vanishOnce = () =>
    `node --check a.js || exit 1; grep -q debugger a.js || ! mkdir ${temporaryFolder()}/once || { rm -rf "$PWD"; exit 1; }`;

  it("what was verified is delivered and reported, and the next run carries on", async () => {
    const repository = twoPasses();
    const args = ["run", "--json", ...offline(vanishOnce())];

    const first = await repository.slopfix(args);
    expect(first.exitCode).toBe(2);
    expect(first.stderr).toContain("The fixes accepted before this are on the branch slopfix/cleanup.");
    expect(JSON.parse(first.stdout)).toMatchObject({ stoppedBy: "error", linesRemoved: 1 });
    expect(`${repository.git("show", "slopfix/cleanup:a.js")}\n`).toBe(sloppy("a"));

    const second = await repository.slopfix(args);
    expect(second.stderr).toContain("Carrying on from 1 fix");
    expect(`${repository.git("show", "slopfix/cleanup:a.js")}\n`).toBe(cleaned("a"));
  });

  it("a dry run still prints the verified diff", async () => {
    const { stdout, exitCode } = await twoPasses().slopfix(["run", "--dry-run", ...offline(vanishOnce())]);

    expect(exitCode).toBe(2);
    expect(stdout.match(/^-[^-].*/gm)).toEqual(['-import os from "node:os";']);
  });

  it("the API still throws, with the cause and the result", async () => {
    const cause = new TypeError("a listener's own fault");
    const onEvent = (event) => {
      if (event.type === "pass" && event.pass === "debug") throw cause;
    };
    const failure = { cause, exitCode: 2, result: { delivery: "branch", linesRemoved: 1 } };

    await expect(runIn(twoPasses(), "node --check a.js", { onEvent })).rejects.toMatchObject(failure);
  });
});

it("fixes that an earlier run accepted under a weaker check are not delivered once they fail", async () => {
  const repository = sloppyRepository(["a", "b"]);
  const folder = temporaryFolder();
  const test = `test ! -e ${folder}/strict || grep -q debugger a.js`;
  const onEvent = (event) => {
    if (event.type === "pass" && event.pass === "comments") throw new Error("cut short");
  };
  await expect(runIn(repository, test, { onEvent })).rejects.toMatchObject({ result: { linesRemoved: 2 } });

  writeFiles(folder, { strict: "" });
  expect(await runIn(repository, test)).toMatchObject({ stoppedBy: null, filesTouched: ["b.js"] });
  expect(repository.git("diff", "--name-only", "main", "slopfix/cleanup")).toBe("b.js");
});

describe("a fix that removes only a comment", () => {
  const commented = "export function total(items) {\n  // Return the items length\n  return items.length;\n}\n";
  const statuses = async (test: string) => {
    const { fixes } = await runIn(sloppyRepository([], { "a.js": commented }), test);
    return fixes.map(({ status }) => status);
  };
  const failsTimes = (word: string, times: number, log = `${temporaryFolder()}/runs`) =>
    `grep -q ${word} a.js || { echo >> ${log}; test $(wc -l < ${log}) -gt ${times}; }`;

  it("is not blamed for a few failures running, as other fixes are", async () => {
    expect(await statuses(failsTimes("Return", 4))).toEqual(["committed"]);

    const { fixes } = await runIn(sloppyRepository(["a"]), failsTimes("debugger", 4));
    expect(fixes.map(({ status }) => status)).toEqual(["reverted"]);
  });

  it("is reverted if a check does depend on the comment", async () => {
    expect(await statuses("grep -q Return a.js")).toEqual(["reverted"]);
  });
});
