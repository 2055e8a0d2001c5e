import { join, posix } from "node:path";
import { foldersUpFrom } from "../../../utils/paths.ts";
import { runShell } from "../../../utils/process/run-process.ts";
import { type Check, labelOf } from "../check.ts";
import type { CheckKind, CheckSuiteOptions } from "../check-suite.ts";
import { environmentFor, type Site } from "../run/environment.ts";
import type { Commands, Detection } from "./detection.ts";
import { detectNode } from "./node.ts";
import { detectMake, detectOthers } from "./others.ts";
import { partsOf } from "./parts.ts";
import { manifests, type ProjectFolder } from "./project-folder.ts";
import { detectPython, pythonTests } from "./python.ts";

const kinds: CheckKind[] = ["typecheck", "lint", "build", "test"];
const notProjects =
  /(^|\/)(node_modules|vendor|third_party|(__)?(fixture|test|example|template|sample|demo|doc)s?(__)?|\.[^/]+)\//;
const trialTimeoutMs = 60_000;

type Context = Site & Pick<CheckSuiteOptions, "signal">;
type Detect = (project: ProjectFolder) => Promise<Check[]>;

/** The configured checks, and detected ones of each kind that is not configured. */
export async function detectChecks(project: ProjectFolder, context: Context, notes: string[]): Promise<Check[]> {
  const { checks } = context.settings;
  const configured = toChecks(checks, project).map((check) => ({ ...check, isConfigured: true }));
  const wanted = new Set(kinds.filter((kind) => checks[kind] === undefined));
  const detect: Detect = (at) => detectIn({ project: at, wanted, notes }, context);

  // Started in a folder such as src, slopfix looks for checks in the project around it.
  const home = project.upwards().find((folder) => folder.has(...manifests));
  let detected: Check[] = [];
  for (const candidate of project.upwards()) {
    const own = await detect(candidate);
    const inner = wanted.has("test") ? await detectInner(candidate, own, detect) : [];
    detected = [...own.filter((check) => !isSuperseded(check, candidate, inner)), ...inner];
    if (candidate.folder === home?.folder || detected.some(({ kind }) => kind === "test")) break;
  }

  const all = [...configured, ...detected];
  const distinct = [...new Map(all.map((check) => [`${check.kind} ${labelOf(check)}`, check])).values()];
  return distinct.map((check) => ({ ...check, parts: partsOf(check, project.at(check.folder)) }));
}

/** A folder such as one with a backend and a frontend has no tests of its own: they are those of the projects in it. */
async function detectInner(project: ProjectFolder, own: Check[], detect: Detect): Promise<Check[]> {
  const hasTests = own.some((check) => check.kind === "test" && !isGuess(check, project));
  const hasGuess = own.some((check) => isGuess(check, project));
  if (hasTests && !hasGuess) return [];

  const paths = project
    .find(/\//)
    .filter((path) => manifests.includes(posix.basename(path)) && !notProjects.test(path));
  const folders = new Set(paths.map((path) => posix.dirname(path)));
  const isOutermost = (folder: string): boolean =>
    !foldersUpFrom(folder).some((up) => up !== folder && folders.has(up));
  const isCovered = (check: Check): boolean =>
    check.kind === "test" ? hasTests && !runsPython(check) : hasTests || own.some(({ kind }) => kind === check.kind);

  const checks: Check[] = [];
  for (const folder of [...folders].filter(isOutermost)) checks.push(...(await detect(project.child(folder))));
  return checks.filter((check) => !isCovered(check));
}

async function detectIn(search: Omit<Detection, "succeeds">, context: Context): Promise<Check[]> {
  const { project, wanted } = search;
  const env = environmentFor("check", project, context);
  const cwd = join(project.cloneDir, project.folder);
  const succeeds = async (command: string): Promise<boolean> =>
    (await runShell(command, { cwd, env, signal: context.signal, timeoutMs: trialTimeoutMs })).exitCode === 0;
  const detection = { ...search, succeeds };

  const commands = [await detectPython(detection, env.VIRTUAL_ENV), ...detectOthers(project)];
  const checks = [...(await detectNode(detection)), ...commands.flatMap((found) => toChecks(found, project))];
  if (!checks.some(({ kind }) => kind === "test")) checks.push(...toChecks(detectMake(project), project));
  return checks.filter(({ kind }) => wanted.has(kind));
}

/** Python's tests are found by their files alone, which may all belong to projects further in. */
function isGuess(check: Check, project: ProjectFolder): boolean {
  return runsPython(check) && !project.has("pyproject.toml", "setup.py", "setup.cfg", "pytest.ini", "conftest.py");
}

function isSuperseded(check: Check, project: ProjectFolder, inner: Check[]): boolean {
  if (!isGuess(check, project)) return false;

  const folders = inner.filter(runsPython).map(({ folder }) => `${folder}/`);
  const tests = pythonTests(project).map((path) => posix.join(project.folder, path));
  return folders.length > 0 && tests.every((path) => folders.some((folder) => path.startsWith(folder)));
}

function runsPython({ command }: Check): boolean {
  return / (-m (pytest|unittest)|manage\.py)\b/.test(command);
}

function toChecks(commands: Commands, { folder }: ProjectFolder): Check[] {
  return kinds.flatMap((kind) => {
    const command = commands[kind];
    return command ? [{ kind, command, folder }] : [];
  });
}
