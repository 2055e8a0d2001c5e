import type { RuleDescription } from "../analysis/rule.ts";
import type { Catalogue } from "../codebase/catalogue/catalogue.ts";
import { staleSuppression } from "../passes/report-only/stale-suppression.ts";
import { groupBy } from "../utils/group-by.ts";
import { table } from "./markdown-text.ts";

/** One language's version of a rule. */
export interface RuleEntry extends RuleDescription {
  languageName: string;
  pass: string | undefined;
}

const languageNames: Record<string, string> = { javascript: "JS and TS", python: "Python", text: "any file" };

export function ruleEntries({ passes, rules }: Pick<Catalogue, "passes" | "rules">): Map<string, RuleEntry[]> {
  const entries = rules.map((rule) => ({
    ...rule,
    languageName: languageNames[rule.language.name] ?? rule.language.name,
    pass: passes.find((pass) => pass.rules.includes(rule))?.name,
  }));
  return groupBy<RuleEntry, string>(
    [...entries, { ...staleSuppression, languageName: "JS, TS, Python", pass: undefined }],
    ({ id }) => id,
  );
}

/** Markdown that also reads well as plain text. */
export function explainRule(entries: RuleEntry[]): string {
  return `${entries.flatMap(explainEntry).join("\n\n")}\n`;
}

export function ruleReference(byId: Map<string, RuleEntry[]>): string {
  const rows = [...byId].map(([id, entries]) => {
    const distinct = (describe: (entry: RuleEntry) => string): string => [...new Set(entries.map(describe))].join("; ");
    return [
      `[${id}](#${id})`,
      distinct(({ pass }) => pass ?? "report only"),
      distinct(({ severity, offByDefault }) => (offByDefault ? "off" : severity)),
      distinct(({ languageName }) => languageName),
    ];
  });

  return [
    "# Rules\n",
    "To see what a rule finds, and when it is safe to fix, look it up here or run:\n",
    "```sh\nslopfix explain unused-import\n```\n",
    "To turn a rule off or change its severity, see [configuration](configuration.md). `npm run generate` writes this page\nfrom the rules themselves.\n",
    `${table(["Rule", "Pass", "Default", "Languages"], rows)}\n`,
    ...[...byId].map(([id, entries]) => `## ${id}\n\n${explainRule(entries)}`),
  ].join("\n");
}

function explainEntry({
  languageName,
  pass,
  severity,
  offByDefault,
  description,
  example,
  safety,
  commit,
}: RuleEntry): string[] {
  const traits = [pass ? `${pass} pass` : "report only", severity, ...(offByDefault ? ["off by default"] : [])];
  const result =
    example.after === "" ? ["The file is deleted."] : example.after ? ["becomes", indented(example.after)] : [];

  return [
    `### ${languageName} (${traits.join(", ")})`,
    description,
    ...(example.before ? [`In \`${example.path}\`:`, indented(example.before), ...result] : []),
    ...(safety.length > 0 ? [commit ? "Safety:" : "Limits:", safety.map((line) => `- ${line}`).join("\n")] : []),
  ];
}

function indented(code: string): string {
  return code.trimEnd().replace(/^(?=.)/gm, "    ");
}
