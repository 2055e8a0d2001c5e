import { commentLines } from "./comment-text.ts";

const toolSettings = [
  "type|pyright|mypy|pyre|pytype|ty|pyrefly|pylint|ruff|flake8|fmt|yapf|isort|autopep8|autoflake|pycln|vulture|sourcery",
  "pragma|cython|distutils|numpydoc|doctest|codespell|cspell|spell-?checker|typos|vim?|ex|mode|language|lang|renovate",
  "go|lint|nolint|revive|rubocop|reek|standard|steep|typed|frozen_string_literal|warn_indent|shareable_constant_value",
  "checkstyle|spotless|jscs|jscpd|tslint|gitleaks|trufflehog|checkov|tfsec|trivy|skipcq|deepcode|codeql|shell",
].join("|");

/** Comments whose delimiter alone addresses a tool. */
const directiveDelimiter = /^(#!|#:|#\||# ?%%|\/\/ ?%%|\/\/[#@!:]|\/\*[!#@:]|\/\/\/\s*<|\/\/(line|export|extern|sys) )/;

const directiveLines = [
  new RegExp(`^(${toolSettings})\\s?:`),
  /^(es|js|ts|ox|style|deno-|html|markdown)(lint|hint)\b/,
  /^(globals?|exported) [\w$]+(\s*:\s*\w+)?(\s*,\s*[\w$]+(\s*:\s*\w+)?)*,?$/,
  /^(istanbul|[cv]8|node:coverage|bun:coverage|coverage|Stryker|shellcheck|hadolint|noinspection|clang-format)[ :]/,
  /^[@$]?[\w:.-]+[-:_](ignore|disable|enable|expect|nocheck|suppress|skip|off|on)\b/i,
  /^([#@]__\w+__|@(ts|vite|jsx|flow|noflow|refresh|vue|jest|vitest|babel|ng|formatter|format|prettier|generated))/,
  /^(\$Flow|\$NON-NLS|pyre-|flowlint|(webpack|turbopack)[A-Z]\w+\s*:|\+(build|k8s|kubebuilder|genclient)|#cgo|#include)/,
  /^(#?(end)?region\b|MARK:|<\/?editor-fold|\/\/\/( \w+)?$|In ?\[[\d ]*\]:|COMMAND -+|MAGIC|DBTITLE|Databricks notebook)/,
  /^(#(if|ifdef|ifndef|else|elif|endif|define)\b|:(nodoc|nocov|stopdoc|startdoc):|SBATCH|PBS |\[(START|END) )/,
  /^((BEGIN|END|START)[ _:-]+[A-Z_-]{2,}|[\w-]+[:-](start|end|begin)$|(start|end|begin)[:-][\w-]+$|(end|tag)::|-+ ?8< ?-+)/,
  /^(html|css|sql|graphql|gql|glsl|wgsl|xml|svg|markdown|md)$/i,
  /^(no default|(Unordered )?[Oo]utput:|Code generated |Deprecated:|SAFETY:)/,
  /\b(noqa|nosec|nosonar|nopmd|nolint|nosemgrep|nocover|lgtm|lcov_excl\w+|x-release-please[\w-]*|sourceMappingURL)\b/i,
  /\bfall(s|ing)?[ -]?thr(ough|u)\b|\bno break\b|coding[:=]\s*[\w.-]+|-\*-.*-\*-|\{\{\{|\}\}\}|#\s*(type|pragma|pylint):/i,
];

/** Whether a compiler, linter, bundler, editor or other tool reads this comment. Give it with its delimiters. */
export function isDirective(comment: string): boolean {
  if (directiveDelimiter.test(comment.trimStart())) return true;
  return commentLines(comment).some((line) => directiveLines.some((pattern) => pattern.test(line.trim())));
}
