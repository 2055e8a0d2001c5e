import { posix } from "node:path";
import { shellWord } from "../../../utils/text.ts";
import type { Check } from "../check.ts";
import { type FanOut, fanOutOf } from "./fan-out.ts";
import { type PackageManager, scriptCommand } from "./package-manager.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { startsTests, stepsOf } from "./steps.ts";
import { packageAt } from "./workspace.ts";

const managers: PackageManager[] = ["npm", "pnpm", "yarn", "bun"];
const readsCode = /(lint|check|\b(tsc|prettier|biome|ruff|flake8|mypy|pyright))\b/;

/**
 * The commands that together do a check's work: one for each member of a workspace, and one for each tool in a chain
 * such as `jest && pytest`. The other steps of a chain are taken to prepare the ground, and go before each later part.
 */
export function partsOf(check: Check, project: ProjectFolder): Check[] {
  if (check.kind === "build") return [];

  const owner = packageAt(project);
  const preparation: string[] = [];
  const parts: Check[] = [];

  for (const step of stepsOf(check.command, owner)) {
    const hasMoved = preparation.some((earlier) => earlier.startsWith("cd "));
    const fanOut = hasMoved ? undefined : fanOutOf(step, owner);

    if (!doesWorkOf(check, step, fanOut)) preparation.push(step);
    else if (fanOut) parts.push(...memberChecks(fanOut, managerOf(step, check), check, preparation));
    else parts.push({ kind: check.kind, command: [...preparation, step].join(" && "), folder: check.folder });
  }
  return parts.length > 1 ? parts : [];
}

function doesWorkOf({ kind }: Check, step: string, fanOut: FanOut | undefined): boolean {
  if (kind === "test") return startsTests(fanOut ? `npm run ${fanOut.script}` : step);
  return fanOut ? /lint|check|tsc|types/.test(fanOut.script) : !step.startsWith("cd ") && readsCode.test(step);
}

function managerOf(step: string, { command }: Check): PackageManager {
  const starting = (text: string): PackageManager | undefined => managers.find((name) => text.startsWith(`${name} `));
  return starting(step) ?? starting(command) ?? "npm";
}

function memberChecks(fanOut: FanOut, manager: PackageManager, whole: Check, preparation: string[]): Check[] {
  const command = [scriptCommand(manager, shellWord(fanOut.script)), ...fanOut.args].join(" ");

  return fanOut.members.map(({ project: { folder } }) => {
    if (preparation.length === 0) return { kind: whole.kind, command, folder };

    const enter = `cd ${shellWord(posix.relative(`/${whole.folder}`, `/${folder}`))}`;
    return { kind: whole.kind, command: [...preparation, enter, command].join(" && "), folder: whole.folder };
  });
}
