import { posix } from "node:path";
import { parse } from "jsonc-parser";
import picomatch from "picomatch";
import { parseDocument } from "yaml";
import { z } from "zod";
import type { ProjectFolder } from "./project-folder.ts";

const strings = z.record(z.string(), z.string().catch("")).catch({});
const globs = z.array(z.string());
const packages = z.object({ packages: globs }).transform((value) => value.packages);
const manifestSchema = z.object({
  name: z.string().catch(""),
  packageManager: z.string().catch(""),
  scripts: strings,
  dependencies: strings,
  devDependencies: strings,
  workspaces: z.union([globs, packages]).catch([]),
});

export interface Package extends z.output<typeof manifestSchema> {
  project: ProjectFolder;
}

export function packageAt(project: ProjectFolder): Package {
  const manifest = manifestSchema.safeParse(parse(project.read("package.json").trim())).data;
  return { ...(manifest ?? manifestSchema.parse({})), project };
}

/** The packages of the workspace whose root is `root`, each after those that it depends on. */
export function membersOf(root: Package): Package[] {
  const pnpm = packages.safeParse(parseDocument(root.project.read("pnpm-workspace.yaml")).toJSON()).data;
  const patterns = (pnpm ?? root.workspaces).map((glob) => glob.replace(/^(!?)\.\//, "$1").replace(/\/$/, ""));
  const included = patterns.filter((glob) => glob !== "" && !glob.startsWith("!"));
  if (included.length === 0) return [];

  const ignore = patterns.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const isMember = picomatch(included, { ignore: [...ignore, "**/node_modules/**"] });
  const folders = root.project.find(/\/package\.json$/).map((path) => posix.dirname(path));
  const members = folders.filter((folder) => isMember(folder)).map((folder) => packageAt(root.project.child(folder)));
  return inDependencyOrder(members);
}

/** The root of the workspace that `project` is a member of. */
export function workspaceAbove(project: ProjectFolder): Package | undefined {
  const above = project.upwards().slice(1).map(packageAt);
  return above.find((root) => membersOf(root).some((member) => member.project.folder === project.folder));
}

function inDependencyOrder(members: Package[]): Package[] {
  const byName = new Map(members.map((member) => [member.name, member]));
  const seen = new Set<Package>();
  const ordered: Package[] = [];

  const visit = (member: Package | undefined): void => {
    if (!member || seen.has(member)) return;
    seen.add(member);
    for (const name of Object.keys({ ...member.dependencies, ...member.devDependencies })) visit(byName.get(name));
    ordered.push(member);
  };
  members.forEach(visit);
  return ordered;
}
