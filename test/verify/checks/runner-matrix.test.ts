import { expect, test } from "vitest";
import { type Cell, managers, matrixProject, shuffled, variantOf } from "../../support/matrix-project.ts";
import { runners } from "../../support/matrix-runners.ts";

const seed = process.env.SLOPFIX_SEED ?? "1";
const managerNames = Object.keys(managers) as Cell["manager"][];
const runnerNames = Object.keys(runners) as Cell["runner"][];
const situations = (["alone", "workspace"] as const).flatMap((layout) =>
  (["green", "red"] as const).map((baseline) => ({ layout, baseline })),
);

const everyCell: Cell[] = managerNames.flatMap((manager) =>
  runnerNames.flatMap((runner) => situations.map((situation) => ({ manager, runner, ...situation }))),
);

/** A cell for each manager, each with another runner and another situation. */
function sample(): Cell[] {
  const [someRunners, someSituations] = [shuffled(runnerNames, seed), shuffled(situations, seed)];
  return managerNames.map((manager, index) => ({ manager, runner: someRunners[index]!, ...someSituations[index]! }));
}

function titleOf(cell: Cell) {
  const { bails, fansOut } = variantOf(cell, seed);
  return [...Object.values(cell), bails && "bail", fansOut && "root script"].filter(Boolean).join(", ");
}

const cells = process.env.SLOPFIX_ALL_CELLS === "1" ? everyCell : sample();
const args = ["run", "--agent", "none", "--json"];

test.each(cells.map((cell) => [titleOf(cell), cell] as const))(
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
