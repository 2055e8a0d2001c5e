import type { FileRole } from "../languages/source-tree.ts";

const vendoredFolder =
  /(^|\/)(node_modules|bower_components|_?vendor(ed|s)?|third[-_]?party|site-packages|\.?venv|\.yarn|flow-typed)\//i;
const generatedFolder = /(^|\/)(dist|_*generated_*|\.next|\.nuxt|\.svelte-kit|coverage)\//i;
const generatedName =
  /([.-](min|bundle|umd)|\.(gen|generated|pb)|_(pb2?|pb2_grpc|generated))\.\w+$|\.pnp\.\w+(\.\w+)?$/;
const lockfileName = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|go\.sum|[^/]+\.lock)$/;
const generatedHeader =
  /^\s*(\/\/|\/?\*|#|"""|<!--).*(@generated|do not (edit|modify)|\b(file|code|module) (is|was|has been) (\w+ )?generated|\b(code |auto-?|automatically )generated (by|file|from|code))/im;
const migrationFolder = /(^|\/)(migrations?|migrate|alembic)\//i;
const testFolder =
  /(^|\/)(_*tests?_*|specs?|e2e|cypress|_*(mocks?|fixtures?|snapshots?)_*|testdata|test[-_](d|data|utils?|helpers?|support)|[\w-]+[-_]tests)\//i;
const testName =
  /[._-](tests?|spec|test-d|tst|e2e|cy|stories|mocks?|fixtures?)\.\w+$|(^|\/)(test_[^/]*|(conftest|tests?|mocks?|fixtures?|setupTests|test[-_]?([uU]tils|[hH]elpers|[sS]etup))\.\w+|(jest|vitest)\.setup\.\w+)$|Tests?\.(java|kt|cs|php|swift)$/;

export function roleOf(path: string, text: string): FileRole {
  if (vendoredFolder.test(path)) return "vendored";
  if (generatedFolder.test(path) || generatedName.test(path) || lockfileName.test(path)) return "generated";
  if (testFolder.test(path) || testName.test(path)) return "test";
  if (migrationFolder.test(path)) return "migration";
  return generatedHeader.test(text.slice(0, 1000)) || isBuildOutput(path, text) ? "generated" : "source";
}

function isBuildOutput(path: string, text: string): boolean {
  if (!/\.([cm]?js|css)$/.test(path)) return false;

  const hasSourceMap = text.startsWith("//# sourceMappingURL=", text.trimEnd().lastIndexOf("\n") + 1);
  const isMinified = text.length > 1000 && text.length / text.split("\n").length > 250;
  return hasSourceMap || isMinified;
}
