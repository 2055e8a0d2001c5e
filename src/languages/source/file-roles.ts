import type { FileRole } from "./source-tree.ts";

const vendoredFolder =
  /(^|\/)(node_modules|bower_components|_?vendor(ed|s)?|third[-_]?party|site-packages|\.?venv|\.yarn|flow-typed)\//i;
const generatedFolder = /(^|\/)(dist|_*generated_*|\.next|\.nuxt|\.svelte-kit|(?<!\b(src|lib|app)\/.*)coverage)\//i;
const generatedName =
  /([.-](min|bundle|umd)|\.(gen|generated|pb)|_(pb2?|pb2_grpc|generated)|(^|\/)generated)(\.d)?\.\w+$|-\d+\.\d+\.\d+\.js$|\.pnp\.\w+(\.\w+)?$/;
const lockfileName = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|go\.sum|[^/]+\.lock)$/;
const generatedHeader = new RegExp(
  [
    /@generated|do(n't| not) (edit|modify)\b(?! (the|its|their|any) (?!(file|code|content|class)))/,
    /\b(this|the) (\w+ )?(file|code|module) (is|was|has been) ([\w-]+ |auto-?)?generated/,
    /(?<!\b(is|are|be|was|were) )\b(code |auto-?|automatically )generated (by|file|from|code)/,
    /^\W*(auto-? ?generated\b(?! \w)|generated (code|file)\b|generated (by|from|with|using) (?!claude|copilot|chatgpt|cursor|ai\b))/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "im",
);
const headerComment = /^[ \t]*(\/\/|#).*|^[ \t]*(\/\*|"""|<!--)[\s\S]*?(\*\/|"""|-->|(?![\s\S]))/gm;
const migrationFolder = /(^|\/)(migrations?|migrate|alembic)\//i;
const testFolder =
  /(^|\/)(_*tests?_*|specs?|e2e|cypress|_*(mocks?|fixtures?|snapshots?)_*|__(stubs|stories)__|test[-_]?(data|utils?|helpers?|support)|test-d|[\w-]+[-_]tests|tests?[-_](unit|integration|e2e)|(unit|integration|e2e)[-_]test)\//i;
const testName =
  /[._-](tests?|spec|test-d|tst|e2e|cy|stories|story(?=\.[jt]sx)|mocks?|fixtures?)\.\w+$|(^|\/)(test_[^/]*|(conftest|tests?|mocks?|fixtures?|setupTests|test[-_]?([uU]tils|[hH]elpers|[sS]etup))\.\w+|(jest|vitest)[.-]setup\.\w+)$|\.(test|spec)\.[\w.]+$|Tests?\.(java|kt|cs|php|swift)$/;

export function roleOf(path: string, text: string): FileRole {
  if (vendoredFolder.test(path)) return "vendored";
  if (generatedFolder.test(path) || generatedName.test(path) || lockfileName.test(path)) return "generated";
  if (testFolder.test(path) || testName.test(path)) return "test";
  if (migrationFolder.test(path)) return "migration";
  const header = text.slice(0, 1000).match(headerComment)?.join("\n") ?? "";
  return generatedHeader.test(header) || isBuildOutput(path, text) ? "generated" : "source";
}

function isBuildOutput(path: string, text: string): boolean {
  if (!/\.([cm]?js|css)$/.test(path)) return false;

  const hasSourceMap = text.startsWith("//# sourceMappingURL=", text.trimEnd().lastIndexOf("\n") + 1);
  const isMinified = text.length > 1000 && text.length / text.split("\n").length > 250;
  return hasSourceMap || isMinified;
}
