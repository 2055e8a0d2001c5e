import type { Commands } from "./detection.ts";
import type { ProjectFolder } from "./project-folder.ts";

const rustTest = /#\[(\w+::)?test\b|^\s*\/\/[/!] ```/m;

const ecosystems: ((project: ProjectFolder) => Commands | false)[] = [
  (project) =>
    project.has("go.mod") && {
      typecheck: "go vet ./...",
      test: hasFiles(project, /_test\.go$/) && "go test -v ./...",
    },
  (project) =>
    project.has("Cargo.toml") && {
      typecheck: "cargo check --workspace",
      test:
        project.find(/\.rs$/).some((path) => rustTest.test(project.read(path))) &&
        "cargo test --workspace --no-fail-fast",
    },
  (project) => project.has("pom.xml") && jvm(project, `${wrapper(project, "mvnw", "mvn")} --batch-mode --offline -fae`),
  (project) =>
    project.has("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts") &&
    jvm(project, `${wrapper(project, "gradlew", "gradle")} --offline --no-daemon --no-build-cache --continue`),
  (project) => project.has("Gemfile", "Rakefile", ".rspec") && { test: ruby(project) },
  (project) =>
    project.has("phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml") && {
      test: "php vendor/bin/phpunit --log-junit phpunit-report.xml",
    },
  (project) => project.has("mix.exs") && { test: hasFiles(project, /_test\.exs$/) && "mix test" },
];

export function detectOthers(project: ProjectFolder): Commands[] {
  return ecosystems.flatMap((detect) => detect(project) || []);
}

export function detectMake(project: ProjectFolder): Commands {
  const makefile = ["GNUmakefile", "makefile", "Makefile"].map((name) => project.read(name)).join("\n");
  const target = ["test", "check"].find((name) => new RegExp(`^${name}\\s*:(?!=)`, "m").test(makefile));
  return { test: target && `make ${target}` };
}

function hasFiles(project: ProjectFolder, pattern: RegExp): boolean {
  return project.find(pattern).length > 0;
}

function jvm(project: ProjectFolder, tool: string): Commands {
  return hasFiles(project, /(^|\/)src\/\w*[tT]est\//) ? { test: `${tool} test` } : {};
}

function wrapper(project: ProjectFolder, script: string, tool: string): string {
  if (!project.has(script)) return tool;
  return process.platform === "win32" ? script : `./${script}`;
}

function ruby(project: ProjectFolder): string | false {
  const bundler = project.has("Gemfile") ? "bundle exec " : "";
  if (hasFiles(project, /^spec\/.*_spec\.rb$/)) return `${bundler}rspec`;
  return project.has("Rakefile") && hasFiles(project, /^test\/.*\.rb$/) && `${bundler}rake test`;
}
