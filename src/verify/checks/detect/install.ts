import { couldNotStart } from "../baseline/unusable.ts";
import { type Check, labelOf, type Outcome } from "../check.ts";
import { declaredManager } from "./package-manager.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { membersOf, type Package, packageAt, workspaceAbove } from "./workspace.ts";

const runsPython = /\b(python[\d.]*|pytest|mypy|ruff|flake8|tox)\b/;
const lacksModule = /\bNo module named\b/;
const newVenv = "python3 -m venv .venv && .venv/bin/pip install";

const lockedInstalls: [lockfile: string, sync: string, add: string][] = [
  ["uv.lock", "uv sync --all-extras", "uv pip install"],
  ["poetry.lock", "POETRY_VIRTUALENVS_IN_PROJECT=true poetry install", "poetry run pip install"],
];

/** For each tool, what it prints when it lacks packages, and the command that fetches them. */
const fetchers: [tool: RegExp, complaint: RegExp, command: string][] = [
  [/^cargo /, /offline/, "cargo fetch"],
  [/^go /, /GOPROXY=off/, "go mod download"],
  [/^bundle /, /bundle install/, "bundle install"],
  [/^php /, /Could not open input file/, "composer install"],
  [/^mix /, /mix deps\.get/, "mix deps.get"],
];

/** The command that installs what a failing check lacks. Undefined where nothing points to missing packages. */
export function installFor(check: Check, outcome: Outcome, project: ProjectFolder): string | undefined {
  const fetcher = fetchers.find(([tool]) => tool.test(check.command));
  if (fetcher) return fetcher[1].test(outcome.output) ? commandIn(project, fetcher[2]) : undefined;

  if (runsPython.test(check.command)) {
    return couldNotStart(outcome) || lacksModule.test(outcome.output) ? pythonInstall(check, project) : undefined;
  }
  return nodeInstall(project);
}

/** With TypeScript installed, a project that has no script for it still gets a type check. */
export function installForCompiler(project: ProjectFolder): string | undefined {
  const wouldHaveCompiler = project.has("tsconfig.json") && missingPackages(packageAt(project)).includes("typescript");
  return wouldHaveCompiler ? nodeInstall(project) : undefined;
}

function missingPackages({ project, dependencies, devDependencies }: Package): string[] {
  const folders = project.upwards();
  const isInstalled = (name: string): boolean => folders.some((up) => up.has(`node_modules/${name}`, ".pnp.cjs"));
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !isInstalled(name));
}

function nodeInstall(project: ProjectFolder): string | undefined {
  const root = workspaceAbove(project) ?? packageAt(project);
  if ([root, ...membersOf(root)].flatMap(missingPackages).length === 0) return undefined;

  // Generated projects often hold several lockfiles, and npm is the one manager that comes with Node.
  const suitsNpm = root.project.has("package-lock.json") && root.packageManager === "";
  return commandIn(root.project, `${suitsNpm ? "npm" : declaredManager(root.project)} install`);
}

function pythonInstall({ command }: Check, project: ProjectFolder): string | undefined {
  const tools = /\b(pytest|mypy|ruff|flake8|tox)\b/.exec(command)?.slice(1) ?? [];

  const locked = lockedInstalls.find(([lockfile]) => project.has(lockfile));
  if (locked) {
    const [lockfile, sync, add] = locked;
    const unlocked = tools.filter((tool) => !project.read(lockfile).includes(`name = "${tool}"`));
    return commandIn(project, [sync, ...unlocked.map((tool) => `${add} ${tool}`)].join(" && "));
  }

  const lists = project.find(/^requirements([-_.](dev|tests?))?\.txt$/).map((name) => `-r ${name}`);
  const wanted = lists.length === 0 && project.has("pyproject.toml", "setup.py") ? ["-e ."] : lists;
  return wanted.length > 0 ? commandIn(project, [newVenv, ...wanted, ...tools].join(" ")) : undefined;
}

function commandIn({ folder }: ProjectFolder, command: string): string {
  return labelOf({ command, folder });
}
