import { anyOf } from "../../utils/any-of.ts";
import { commentLines } from "./comment-text.ts";

const toolSettings = [
  "type|pyright|mypy|pyre|pytype|ty|pyrefly|pylint|ruff|flake8|fmt|yapf|isort|autopep8|autoflake|pycln|vulture|sourcery",
  "pragma|cython|distutils|numpydoc|doctest|codespell|cspell|spell-?checker|typos|vim?|ex|mode|language|lang|renovate",
  "go|lint|nolint|revive|rubocop|reek|standard|steep|typed|frozen_string_literal|warn_indent|shareable_constant_value",
  "checkstyle|spotless|jscs|jscpd|tslint|gitleaks|trufflehog|checkov|tfsec|trivy|skipcq|deepcode|codeql|shell",
].join("|");

/** Comments whose delimiter alone addresses a tool. */
const directiveDelimiter = /^(#!|#:|#\||# ?%%|\/\/ ?%%|\/\/[#@!:]|\/\*[!#@:]|\/\/\/\s*<|\/\/(line|export|extern|sys) )/;

const directiveLines = Object.values({
  toolSetting: new RegExp(`^(${toolSettings})\\s?:`),
  linter: /^(es|js|ts|ox|style|deno-|html|markdown)(lint|hint)\b/,
  globals: /^(globals?|exported) [\w$]+(\s*:\s*\w+)?(\s*,\s*[\w$]+(\s*:\s*\w+)?)*,?$/,
  namedTool:
    /^(istanbul|[cv]8|node:coverage|bun:coverage|coverage|Stryker|shellcheck|hadolint|noinspection|clang-format)[ :]/,
  switchedCheck: /^[@$]?[\w:.-]+[-:_](ignore|disable|enable|expect|nocheck|suppress|skip|off|on)\b/i,
  compilerPragma:
    /^([#@]__\w+__|@(ts|vite|jsx|flow|noflow|refresh|vue|jest|vitest|babel|ng|formatter|format|prettier|generated))/,
  buildHint:
    /^(\$Flow|\$NON-NLS|pyre-|flowlint|(webpack|turbopack)[A-Z]\w+\s*:|\+(build|k8s|kubebuilder|genclient)|#cgo|#include)/,
  editorMarker:
    /^(#?(end)?region\b|MARK:|<\/?editor-fold|\/\/\/( \w+)?$|In ?\[[\d ]*\]:|COMMAND -+|MAGIC|DBTITLE|Databricks notebook)/,
  preprocessor:
    /^(#(if|ifdef|ifndef|else|elif|endif|define)\b|:(nodoc|nocov|stopdoc|startdoc):|SBATCH|PBS |\[(START|END) )/,
  sectionMarker:
    /^((BEGIN|END|START)[ _:-]+[A-Z_-]{2,}|[\w-]+[:-](start|end|begin)$|(start|end|begin)[:-][\w-]+$|(end|tag)::|-+ ?8< ?-+)/,
  embeddedLanguage: /^(html|css|sql|graphql|gql|glsl|wgsl|xml|svg|markdown|md)$/i,
  languageConvention: /^(no default|(Unordered )?[Oo]utput:|Code generated |Deprecated:|SAFETY:)/,
  inlineWaiver:
    /\b(noqa|nosec|nosonar|nopmd|nolint|nosemgrep|nocover|lgtm|lcov_excl\w+|x-release-please[\w-]*|sourceMappingURL)\b/i,
  inlineHint:
    /\bfall(s|ing)?[ -]?thr(ough|u)\b|\bno break\b|coding[:=]\s*[\w.-]+|-\*-.*-\*-|\{\{\{|\}\}\}|#\s*(type|pragma|pylint):/i,
});

// `ignore next 3` counts lines, so it is neither of these.
const forOneStatement = anyOf({
  linter: /^(\w+(lint-|:)disable-(next-)?line|Stryker disable next-line)/,
  typescript: /^@ts-(ignore|expect-error)/,
  ignoredByTool: /^(biome|prettier|deno-lint|deno-fmt|dprint|oxfmt)-ignore(?!-)/,
  coverage: /^(istanbul|[cv]8|node:coverage) ignore (next|if|else)(?! +\d)/,
  flow: /^\$Flow(FixMe|Expected)/,
  bundlerHint: /^[#@]__(PURE|NO_SIDE_EFFECTS|(NO)?INLINE)__/,
  scanner: /^(nosemgrep|NOSONAR|noinspection)/,
});
const forWholeStretch = anyOf({
  linter: /^((es|ox)lint(-\w+)?(\s|$)|tslint:)/,
  compiler: /^(@ts-(no)?check|@flow|@jsx|\/\s*<)/,
  globals: /^(globals?|exported|jshint)\s/,
  ignoredRange: /^(biome|prettier|deno-lint)-ignore-/,
  coverage: /^((istanbul|[cv]8) ignore (start|stop|file)|node:coverage (dis|en)able)/,
  region: /^(#\s*(end)?region|#(if|else|endif))/,
  testRunner: /^@(vitest|jest)-/,
});

/** What a JavaScript directive governs, where that is known. Give the comment without its delimiters. */
export function reachOf(comment: string): "statement" | "stretch" | undefined {
  const text = comment.replace(/^[\s*]+/, "");
  if (forOneStatement.test(text)) return "statement";
  return forWholeStretch.test(text) ? "stretch" : undefined;
}

/** Whether a compiler, linter, bundler, editor or other tool reads this comment. Give it with its delimiters. */
export function isDirective(comment: string): boolean {
  if (directiveDelimiter.test(comment.trimStart())) return true;
  return commentLines(comment).some((line) => directiveLines.some((pattern) => pattern.test(line.trim())));
}
