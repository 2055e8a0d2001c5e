import { posix } from "node:path";
import { shellWord } from "../../../utils/text.ts";
import type { Detection } from "./detection.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { type Package, packageAt } from "./workspace.ts";

export type PackageManager = "npm" | "pnpm" | "yarn" | "bun";

const lockfiles: [PackageManager, string[]][] = [
  ["pnpm", ["pnpm-lock.yaml", "pnpm-workspace.yaml"]],
  ["yarn", ["yarn.lock"]],
  ["bun", ["bun.lock", "bun.lockb"]],
  ["npm", ["package-lock.json", "npm-shrinkwrap.json"]],
];

export function declaredManager(project: ProjectFolder): PackageManager {
  for (const folder of project.upwards()) {
    const { packageManager } = packageAt(folder);
    const named = lockfiles.find(([name]) => packageManager.startsWith(`${name}@`));
    const found = named ?? lockfiles.find(([, names]) => folder.has(...names));
    if (found) return found[0];
  }
  return "npm";
}

export async function usableManager({ project, succeeds, notes }: Detection): Promise<PackageManager> {
  const manager = declaredManager(project);
  if (manager === "npm" || (await succeeds(`${manager} --version`))) return manager;

  notes.push(`The project uses ${manager}, which does not start here without a download, so npm runs its scripts.`);
  return "npm";
}

export function scriptCommand(manager: PackageManager, script: string): string {
  // `bun test` is Bun's own runner, not the script.
  return script === "test" && manager !== "bun" ? `${manager} test` : `${manager} run ${script}`;
}

/** Runs a script in some members of the workspace at `root`. */
export function membersCommand(manager: PackageManager, script: string, root: Package, members: Package[]): string {
  const paths = members.map(({ project }) => `./${posix.relative(`/${root.project.folder}`, `/${project.folder}`)}`);
  const each = (flag: string, values: string[]): string =>
    values.map((value) => `${flag} ${shellWord(value)}`).join(" ");

  if (manager === "pnpm") return `pnpm ${each("--filter", paths)} run ${script}`;
  if (manager === "bun") return `bun run ${each("--filter", paths)} ${script}`;
  if (manager === "yarn" && root.project.read("yarn.lock").includes("__metadata:")) {
    const names = members.map(({ name }) => name);
    const order = script === "test" ? "" : " --topological-dev";
    return `yarn workspaces foreach --all${order} ${each("--include", names)} run ${script}`;
  }
  // Yarn 1 cannot pick several members, and its layout is npm's.
  if (root.workspaces.length > 0) return `npm run ${script} ${each("--workspace", paths)}`;
  return paths.map((path) => `npm --prefix ${shellWord(path)} run ${script}`).join(" && ");
}
