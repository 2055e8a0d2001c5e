import { expect, test } from "vitest";
import { type Cell, managers, matrixProject, shuffled, variantOf } from "../support/matrix-project.ts";
import { runners } from "../support/matrix-runners.ts";

const seed = process.env.SLOPFIX_SEED ?? "1";
const managerNames = Object.keys(managers) as Cell["manager"][];
const runnerNames = Object.keys(runners) as Cell["runner"][];
const situations = (["alone", "workspace"] as const).flatMap((layout) =>
  (["green", "red"] as const).map((baseline) => ({ layout, baseline })),
);

const everyCell: Cell[] = managerNames.flatMap((manager) =>
  runnerNames.flatMap((runner) => situations.map((situation) => ({ manager, runner, ...situation }))),
);

/** One exit code cannot show that a second test has begun to fail. */
const isImpossible = ({ runner, layout, baseline }: Cell) =>
  runner === "exit code" && layout === "alone" && baseline === "red";

/** A cell for each runner, with the managers in turn and each situation at least once, and an impossible cell. */
function sample() {
  const managerOrder = shuffled(managerNames, seed);
  const chosen: Cell[] = [];

  for (const [index, runner] of shuffled(runnerNames, seed).entries()) {
    const manager = managerOrder[index % managerOrder.length];
    const usesOf = ({ layout, baseline }: Cell) =>
      chosen.filter((cell) => cell.layout === layout && cell.baseline === baseline).length;
    const candidates = everyCell.filter(
      (cell) => cell.manager === manager && cell.runner === runner && !isImpossible(cell),
    );
    chosen.push(shuffled(candidates, seed).sort((a, b) => usesOf(a) - usesOf(b))[0]!);
  }
  return [...chosen, shuffled(everyCell.filter(isImpossible), seed)[0]!];
}

function titleOf(cell: Cell) {
  const { bails, fansOut } = variantOf(cell, seed);
  return [...Object.values(cell), bails && "bail", fansOut && "root script"].filter(Boolean).join(", ");
}

const cells = process.env.SLOPFIX_ALL_CELLS === "1" ? everyCell : sample();
const titled = (chosen: Cell[]) => chosen.map((cell) => [titleOf(cell), cell] as const);
const args = ["run", "--agent", "none", "--json"];

test.each(titled(cells.filter((cell) => !isImpossible(cell))))(
  "%s: the fix that breaks a test is reverted, and the others land",
  async (_, cell) => {
    const { slopfix, git, env, slop } = await matrixProject(cell, seed);
    const guarded = slop.filter(({ isGuarded }) => isGuarded);

    const { exitCode, stdout, stderr } = await slopfix(args, { env });

    expect(exitCode, stderr).toBe(0);
    const setAside = JSON.parse(stdout).fixes.filter((fix: any) => fix.status !== "committed");
    expect(setAside).toMatchObject(guarded.map(({ path }) => ({ status: "reverted", files: [path] })));
    expect(slop.filter(({ path, text }) => git("show", `slopfix/cleanup:${path}`).includes(text))).toEqual(guarded);
  },
  600_000,
);

test.each(titled(cells.filter(isImpossible)))("%s: the run is refused, and nothing changes", async (_, cell) => {
  const { slopfix, git, env } = await matrixProject(cell, seed);
  const state = () => [git("for-each-ref"), git("status", "--porcelain")];
  const before = state();

  const { exitCode, stderr } = await slopfix(args, { env });

  expect(exitCode, stderr).toBe(3);
  expect(stderr).toContain("gives no per-test results");
  expect(state()).toEqual(before);
});
