import { describe, expect, it } from "vitest";
import { settingsSchema } from "../../../../src/config/schema.ts";
import { labelOf } from "../../../../src/verify/checks/check.ts";
import { detectChecks } from "../../../../src/verify/checks/detect/detect-checks.ts";
import { declaredManager } from "../../../../src/verify/checks/detect/package-manager.ts";
import { ProjectFolder } from "../../../../src/verify/checks/detect/project-folder.ts";
import { json } from "../../../support/check-suite.ts";
import { temporaryFolder } from "../../../support/repository.ts";

type Files = Record<string, string>;
const scripts = (entries: Files, more = {}) => json({ scripts: entries, ...more });
const projectOf = (files: Files, folder = "") => new ProjectFolder(temporaryFolder(files), folder, Object.keys(files));

async function detect(files: Files, folder = "") {
  const project = projectOf(files, folder);
  const { cloneDir } = project;
  const repository = { root: cloneDir, commonDir: "", gitDir: "", stateDir: "" };
  const context = {
    repository,
    cloneDir,
    scratchDir: cloneDir,
    settings: settingsSchema.parse({}),
    signal: new AbortController().signal,
  };
  const notes: string[] = [];
  return [...(await detectChecks(project, context, notes)).map(labelOf), ...notes];
}

describe("detecting checks", () => {
  it.each<[Files, string[]]>([
    [
      { "package.json": scripts({ test: "jest", lint: "eslint .", build: "vite build", "type-check": "tsc" }) },
      ["npm run type-check", "npm run lint", "npm run build", "npm test"],
    ],
    [{ "package.json": "{ broken" }, []],
    [{ "package.json": scripts({ test: "echo none yet && exit 0" }) }, []],
    [{ "package.json": scripts({ test: "echo testing && node test/deploy.test.js" }) }, ["npm test"]],
    [{ "tsconfig.json": "{}", "node_modules/.bin/tsc": "" }, ["tsc --noEmit"]],
    [{ "tsconfig.json": '{"references":[{"path":"a"}], /* c */}', "node_modules/.bin/tsc": "" }, ["tsc --build"]],
    [{ "tsconfig.json": "{}" }, []],
    [{ "go.mod": "", "a/a_test.go": "" }, ["go vet ./...", "go test -v ./..."]],
    [
      { "Cargo.toml": "", "src/lib.rs": "#[test]" },
      ["cargo check --workspace", "cargo test --workspace --no-fail-fast"],
    ],
    [{ "Cargo.toml": "", "src/lib.rs": "" }, ["cargo check --workspace"]],
    [{ "pom.xml": "", "src/test/A.java": "" }, ["mvn --batch-mode --offline -fae test"]],
    [
      { "build.gradle.kts": "", gradlew: "", "app/src/test/A.kt": "" },
      [expect.stringMatching(/^\.\/gradlew --offline .* test$/)],
    ],
    [{ Gemfile: "", "spec/a_spec.rb": "" }, ["bundle exec rspec"]],
    [{ Rakefile: "", "test/a_test.rb": "" }, ["rake test"]],
    [{ "phpunit.xml.dist": "" }, [expect.stringContaining("vendor/bin/phpunit")]],
    [{ "mix.exs": "", "test/a_test.exs": "" }, ["mix test"]],
    [{ Makefile: "check := 1\ntest: all\n" }, ["make test"]],
    [
      { "pyproject.toml": "[tool.ruff.lint]\n[tool.mypy]\n", "test_data.py": "rows = []" },
      ["mypy .", "ruff check --no-fix"],
    ],
    [{ "manage.py": "", "shop/tests.py": "  def test_a(self):" }, [expect.stringContaining("manage.py test")]],
  ])("finds the commands of %j", async (files, commands) => {
    expect(await detect(files)).toEqual(commands);
  });

  it.each<[Files, string]>([
    [{ lint: "eslint --fix ." }, "rewrites files"],
    [{ lint: "run-s lint:*", "lint:format": "prettier -w ." }, "rewrites files"],
    [{ build: "tsc -w" }, "watches"],
    [{ build: "tsc", postbuild: "npm run ship", ship: "node scripts/deploy.js" }, "deploys or publishes"],
    [{ build: "tsc && npm publish" }, "deploys or publishes"],
    [{ build: "prisma db push && next build" }, "changes a repository or database"],
    [{ build: "npm ci && tsc" }, "installs packages"],
  ])("passes over %j with a note", async (entries, reason) => {
    expect(await detect({ "package.json": scripts(entries) })).toEqual([
      expect.stringContaining(`since it ${reason}.`),
    ]);
  });

  it("prefers a harmless twin, and does not take a flag's value for a command", async () => {
    const entries = { lint: "eslint --fix .", "lint:check": "eslint .", build: "vite build --mode release" };
    expect(await detect({ "package.json": scripts(entries) })).toEqual(["npm run lint:check", "npm run build"]);
  });

  it("asks for a command when the only test script is harmful, instead of reporting no tests", async () => {
    await expect(detect({ "package.json": scripts({ test: "jest && npm publish" }) })).rejects.toMatchObject({
      exitCode: 3,
    });
  });

  it("builds workspace members in dependency order, and looks into the scripts that a root script calls", async () => {
    const found = await detect({
      "package.json": scripts({ lint: "turbo run lint" }, { workspaces: ["packages/*"] }),
      "packages/a/package.json": scripts(
        { build: "tsc", lint: "biome check --write" },
        { name: "a", dependencies: { b: "*" } },
      ),
      "packages/b/package.json": scripts({ build: "tsc" }, { name: "b" }),
    });
    expect(found.filter((line) => line.startsWith("npm"))).toEqual([
      "npm run build --workspace ./packages/b --workspace ./packages/a",
    ]);
  });

  it("finds the projects inside a folder that has no tests, but not its examples", async () => {
    const manifest = scripts({ test: "jest" });
    const files = {
      "web/package.json": manifest,
      "examples/x/package.json": manifest,
      "api/requirements.txt": "",
      "api/test_a.py": "def test_a(): pass",
    };
    expect(await detect(files)).toEqual(["npm test (in web)", expect.stringMatching(/-m pytest \(in api\)$/)]);
  });

  it("finds the project around a source folder", async () => {
    expect(await detect({ "app/package.json": scripts({ test: "jest" }), "app/src/a.js": "" }, "app/src")).toEqual([
      "npm test (in app)",
    ]);
  });

  it.each<[Files, string]>([
    [{ "yarn.lock": "" }, "yarn"],
    [{ "bun.lock": "" }, "bun"],
    [{ "package.json": json({ packageManager: "pnpm@10.0.0" }), "package-lock.json": "" }, "pnpm"],
    [{ "yarn.lock": "", "app/package-lock.json": "" }, "npm"],
  ])("takes the nearest sign of a package manager in %j", (files, manager) => {
    expect(declaredManager(projectOf(files, "app"))).toBe(manager);
  });
});
