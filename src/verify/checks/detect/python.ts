import { existsSync } from "node:fs";
import { delimiter, join, posix } from "node:path";
import { shellWord } from "../../../utils/text.ts";
import type { Commands, Detection } from "./detection.ts";
import type { ProjectFolder } from "./project-folder.ts";

const testFile = /(^|\/)(test_[^/]*|[^/]*_test|tests?)\.py$/;
const notOwn = /(^|\/)(node_modules|site-packages|vendor|third_party|fixtures|examples?|templates?|\.[^/]+)\//;
const definesTests = /^\s*(async )?def test/m;

export function pythonTests(project: ProjectFolder): string[] {
  return project.find(testFile).filter((path) => !notOwn.test(path) && definesTests.test(project.read(path)));
}

/** `venv` is the virtual environment that checks run in, if there is one. */
export async function detectPython(detection: Detection, venv: string | undefined): Promise<Commands> {
  const { project, wanted } = detection;
  const tests = wanted.has("test") ? pythonTests(project) : [];
  const hasPytestFolder = wanted.has("test") && usesPytest(project) && project.find(/(^|\/)tests?\/.*\.py$/).length > 0;
  const flake8 = configures(project, "flake8", ".flake8") && "flake8";

  return {
    typecheck: configures(project, "mypy", "mypy.ini", ".mypy.ini") && (project.has("src") ? "mypy src" : "mypy ."),
    lint: configures(project, "ruff", "ruff.toml", ".ruff.toml") ? "ruff check --no-fix" : flake8,
    test: (tests.length > 0 || hasPytestFolder) && (await testCommand(detection, tests, venv)),
  };
}

function configures(project: ProjectFolder, tool: string, ...files: string[]): boolean {
  const section = new RegExp(String.raw`^\[(tool[.:])?${tool}\b`, "m");
  return (
    project.has(...files) || ["pyproject.toml", "setup.cfg", "tox.ini"].some((name) => section.test(project.read(name)))
  );
}

function usesPytest(project: ProjectFolder): boolean {
  return configures(project, "pytest", "pytest.ini", "conftest.py");
}

async function testCommand(
  { project, succeeds }: Detection,
  tests: string[],
  venv: string | undefined,
): Promise<string> {
  const interpreters = venv ? ["python"] : interpretersOnPath();
  const [first = "python3"] = interpreters;
  if (project.has("manage.py") && !usesPytest(project)) return `${first} manage.py test --noinput -v 2`;

  // pytest passes over test.py and tests.py unless it is given them.
  const isOverlooked = !usesPytest(project) && tests.every((path) => /(^|\/)tests?\.py$/.test(path));
  const pytest = ["-m pytest", ...(isOverlooked ? tests.map((path) => shellWord(`./${path}`)) : [])].join(" ");
  for (const python of interpreters) {
    if (await succeeds(`${python} -c "import pytest"`)) return `${python} ${pytest}`;
  }

  const needsPytest =
    usesPytest(project) || tests.some((path) => /^(import pytest|from pytest|def test)/m.test(project.read(path)));
  return needsPytest ? `${first} ${pytest}` : `${first} -m unittest discover -v${discoveryFlags(project, tests)}`;
}

/** The first by its plain name, as the user would type it, and the others by their paths. */
function interpretersOnPath(): string[] {
  const names = process.platform === "win32" ? ["python.exe"] : ["python3", "python"];
  const folders = process.env.PATH?.split(delimiter).filter(Boolean) ?? [];
  const found = folders.flatMap((folder) => {
    const name = names.find((candidate) => existsSync(join(folder, candidate)));
    return name ? [{ name, path: join(folder, name) }] : [];
  });
  return [...new Set(found.map(({ name, path }, index) => (index === 0 ? name : shellWord(path))))];
}

/** unittest looks only into folders that are packages, and only at test*.py. */
function discoveryFlags(project: ProjectFolder, tests: string[]): string {
  const [folder = "."] = tests.map((path) => posix.dirname(path)).sort((a, b) => a.length - b.length);
  const start = folder === "." || project.has(`${folder}/__init__.py`) ? "" : ` -s ${shellWord(folder)}`;
  return tests.some((path) => path.endsWith("_test.py")) ? `${start} -p ${shellWord("*test*.py")}` : start;
}
