import { describe, expect, test } from "vitest";
import { repositoryAt, type TestRepository, temporaryFolder } from "../../support/repository.ts";
import { cleaned, offline, sloppy, sloppyRepository } from "../../support/sloppy.ts";

function partialClone(filter: string, ...flags: string[]) {
  const origin = sloppyRepository([], { "lib/a.js": cleaned("a") });
  origin.commit({ "lib/a.js": sloppy("a") });
  origin.git("config", "uploadpack.allowFilter", "true");

  const root = temporaryFolder();
  origin.git("clone", "-q", `--filter=${filter}`, ...flags, `file://${origin.root}`, root);
  return repositoryAt(root);
}

const removed = ({ git }: TestRepository) => git("remote", "remove", "origin");
const unreachable = ({ git, root }: TestRepository) => git("remote", "set-url", "origin", `file://${root}/gone`);

describe.each([
  { filter: "blob:none", loseRemote: removed, remedy: "Add the remote again" },
  { filter: "blob:none", loseRemote: unreachable, remedy: 'Make "git fetch origin" work' },
  { filter: "tree:0", loseRemote: removed, remedy: "Add the remote again" },
  { filter: "tree:0", loseRemote: unreachable, remedy: 'Make "git fetch origin" work' },
])("a $filter clone whose remote is $loseRemote.name", ({ filter, loseRemote, remedy }) => {
  async function expectExplained({ slopfix }: TestRepository, args: string[]) {
    const { exitCode, stderr } = await slopfix(args);

    expect(exitCode, stderr).toBe(2);
    expect(stderr).toContain("partial clone");
    expect(stderr).toContain(remedy);
    expect(stderr).not.toMatch(/fatal:/);
  }

  test("is cleaned if it has HEAD's files, and explains what --since lacks", async () => {
    const clone = partialClone(filter);
    loseRemote(clone);

    await expectExplained(clone, ["run", "--since", "HEAD~", ...offline()]);
    await expectExplained(clone, ["scan", "--since", "HEAD~"]);
    expect((await clone.slopfix(["run", ...offline()])).exitCode).toBe(0);
    expect(clone.git("show", "slopfix/cleanup:lib/a.js")).toBe(cleaned("a").trim());
  });

  test("explains that it lacks HEAD's files", async () => {
    const clone = partialClone(filter, filter === "tree:0" ? "--no-checkout" : "--sparse");
    loseRemote(clone);

    await expectExplained(clone, ["run", ...offline()]);
    await expectExplained(clone, ["doctor", "--test-command", "exit 0"]);
  });
});

test("what --since lacks is fetched from a remote that answers", async () => {
  const clone = partialClone("tree:0");

  expect((await clone.slopfix(["run", "--since", "HEAD~", ...offline()])).exitCode).toBe(0);
  expect(clone.git("show", "slopfix/cleanup:lib/a.js")).toBe(cleaned("a").trim());
});
