import { parse } from "jsonc-parser";
import { exitCodes, SlopfixError } from "../../../utils/errors.ts";
import { previewHint } from "../baseline/unusable.ts";
import type { Check } from "../check.ts";
import type { CheckKind } from "../check-suite.ts";
import type { Detection } from "./detection.ts";
import { membersCommand, type PackageManager, scriptCommand, usableManager } from "./package-manager.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { hasScript, hazardOf } from "./scripts.ts";
import { membersOf, type Package, packageAt, workspaceAbove } from "./workspace.ts";

const scriptNames: Record<CheckKind, string[]> = {
  typecheck: ["typecheck", "type-check", "check-types", "check:types", "test:types", "lint:types", "tsc"],
  lint: ["lint", "lint:check", "lint:ci", "check:lint"],
  build: ["build", "compile"],
  test: ["test", "test:ci", "test:run", "test:unit"],
};

export async function detectNode(detection: Detection): Promise<Check[]> {
  const { project, wanted } = detection;
  const own = packageAt(project);
  const onManager: string[] = [];
  const manager = project.has("package.json") ? await usableManager({ ...detection, notes: onManager }) : "npm";
  const root = workspaceAbove(project);
  const checks: Check[] = [];

  for (const kind of wanted) {
    // A member's tests may need the other members built, and a member with no tests is tested by the root's.
    const belongsToRoot =
      kind === "build" || (kind === "test" && !scriptNames.test.some((name) => hasScript(own, name)));
    const owner = root && belongsToRoot ? root : own;
    const command = scriptFor(kind, owner, manager, detection.notes) ?? implied(kind, detection, own, manager);
    if (command) checks.push({ kind, command, folder: owner.project.folder });
  }
  if (checks.some(({ command }) => command.startsWith("npm "))) detection.notes.push(...onManager);
  return checks;
}

function scriptFor(kind: CheckKind, owner: Package, manager: PackageManager, notes: string[]): string | undefined {
  const members = membersOf(owner);
  const safe = scriptNames[kind].find((name) => hasScript(owner, name) && isSafe(name, owner, members));
  if (safe) return scriptCommand(manager, safe);

  const name = scriptNames[kind].find((script) => [owner, ...members].some((other) => hasScript(other, script)));
  if (name === undefined) return undefined;

  const holders = [owner, ...members].filter((holder) => hasScript(holder, name));
  const able = holders.filter((holder) => holder !== owner && isSafe(name, holder, []));
  const reasons = holders.filter((holder) => !able.includes(holder)).map((holder) => refusal(name, holder, members));
  if (kind === "test" && able.length === 0) {
    const message = `${reasons[0]} Give --test-command a command that only tests.\n${previewHint}`;
    throw new SlopfixError(message, exitCodes.noBaseline);
  }

  notes.push(...reasons.map((reason) => `${reason} Set checks.${kind} to a command that only checks.`));
  return able.length > 0 ? membersCommand(manager, name, owner, able) : undefined;
}

function refusal(name: string, holder: Package, members: Package[]): string {
  const where = holder.project.folder === "" ? "" : ` of ${holder.project.folder}`;
  return `The ${name} script${where} is not run, since it ${hazardOf(name, holder, members)}.`;
}

function isSafe(name: string, owner: Package, members: Package[]): boolean {
  const hazard = hazardOf(name, owner, members);
  const preloadStopsWatching =
    name === "test" && /^(\w+=\S+ )*(vitest|jest|mocha)\b[^&|;]*$/.test(owner.scripts[name] ?? "");
  return hazard === undefined || (hazard === "watches" && preloadStopsWatching);
}

function implied(kind: CheckKind, detection: Detection, own: Package, manager: PackageManager): string | undefined {
  const { project, wanted } = detection;
  if (kind === "test" && manager === "bun" && project.find(/[._](test|spec)\.[jt]sx?$/).length > 0) return "bun test";

  const buildChecksTypes = wanted.has("build") && /^tsc( -b| --build)?$/.test(own.scripts.build ?? "");
  return kind === "typecheck" && !buildChecksTypes ? compilerCommand(project) : undefined;
}

function compilerCommand(project: ProjectFolder): string | undefined {
  const isInstalled = (tool: string): boolean => project.upwards().some((up) => up.has(`node_modules/.bin/${tool}`));
  const compiler = ["vue-tsc", "tsc"].find(isInstalled);
  if (!compiler || !project.has("tsconfig.json")) return undefined;

  // Without --build, a tsconfig.json that only refers to others checks nothing.
  const hasReferences = parse(project.read("tsconfig.json"))?.references?.length > 0;
  return hasReferences ? `${compiler} --build` : `${compiler} --noEmit`;
}
