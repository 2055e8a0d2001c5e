import { describe, expect, test } from "vitest";
import { Analyzer } from "../../src/analysis/analyzer.ts";
import { ruleFixes } from "../../src/analysis/fixes/rule-fixes.ts";
import type { Rule } from "../../src/analysis/rule.ts";
import { decodeText, encodeText } from "../../src/languages/source/encoding.ts";
import { createSourceFile } from "../../src/languages/source/source-file.ts";

interface Case {
  code: string;
  /** Defaults to the path of the rule's example. */
  path?: string;
  /** The repository's other files. */
  files?: Record<string, string>;
}

interface Cases {
  /** Code on which the rule reports nothing. */
  ignores?: Record<string, string | Case>;
  /** Code that the rule reports and leaves as it is. */
  reports?: Record<string, string | (Case & { message?: string; for?: "agent" | "person"; count?: number })>;
  /** Code and its exact text after the fix; null if the file is deleted. */
  fixes?: Record<string, Case & { output: string | null }>;
}

const spellings = {
  LF: (text: string) => text,
  CRLF: (text: string) => text.replaceAll("\n", "\r\n"),
  BOM: (text: string) => `\uFEFF${text}`,
};

export const everything = { includes: () => true, includesOrphan: () => true };

export function analyze(files: Record<string, string>, rules: readonly Rule[]) {
  const sources = Object.entries(files).map(([path, text]) => createSourceFile(path, decodeText(Buffer.from(text))));
  return Analyzer.create({ root: "/nonexistent", files: new Map(sources.map((file) => [file.path, file])) }, rules);
}

/** The files once `rules` have nothing left to fix. Fails if a rule throws or its output does not parse. */
export async function clean(files: Record<string, string>, rules: readonly Rule[]) {
  const analyzer = await analyze(files, rules);
  for (const draft of ruleFixes(analyzer, rules, everything)) {
    expect(draft.refusal, draft.changes[0]?.after?.text).toBeUndefined();
    for (const { path, after } of draft.changes) analyzer.setFile(path, after);
  }

  expect([...analyzer.skipped.values()].filter((reason) => reason.includes("failed on it"))).toEqual([]);
  return Object.fromEntries([...analyzer.tree.files].map(([path, file]) => [path, encodeText(file).toString()]));
}

/** Runs the rule's own example and every case under LF, CRLF and a BOM. Code is dedented first. */
export function testRule(rule: Rule, { ignores = {}, reports = {}, fixes = {} }: Cases) {
  const { path, before, after, otherFiles } = rule.example;
  const example = { code: before, path, files: otherFiles };

  function each<T extends Case>(verb: string, cases: Record<string, string | T>, check: Check<T>) {
    for (const [name, given] of Object.entries(cases)) {
      const testCase = (typeof given === "string" ? { code: given } : given) as T;
      test(`${verb} ${name}`, async () => {
        for (const spell of Object.values(spellings)) {
          const target = testCase.path ?? path;
          await check({ ...testCase.files, [target]: spell(dedent(testCase.code)) }, target, testCase, spell);
        }
      });
    }
  }

  async function findingsIn(files: Record<string, string>, target: string) {
    const analyzer = await analyze(files, [rule]);
    const findings = analyzer.findings(rule, analyzer.tree.files.get(target)!);
    expect(analyzer.skipped.get(target)).toBeUndefined();
    for (const { message } of findings) expect(message, "a message is a sentence").toMatch(/^[^a-z].*\.$/s);
    return findings;
  }

  describe(`${rule.id} (${rule.language.name})`, () => {
    each("ignores", ignores, async (files, target) => {
      expect(await findingsIn(files, target)).toEqual([]);
    });

    const reported: Cases["reports"] = { ...(after === undefined && { "its example": example }), ...reports };
    each("only reports", reported, async (files, target, expected) => {
      const findings = await findingsIn(files, target);
      expect(findings.length).toBeGreaterThan(0);
      expect(findings.filter((finding) => finding.fix)).toEqual([]);
      if (expected.count) expect(findings).toHaveLength(expected.count);
      if (expected.message) expect(findings.map(({ message }) => message).join("\n")).toContain(expected.message);
      if (expected.for) expect(findings[0]?.agent ? "agent" : "person").toBe(expected.for);
    });

    const fixed = { ...(after !== undefined && { "its example": { ...example, output: after || null } }), ...fixes };
    each("fixes", fixed as NonNullable<Cases["fixes"]>, async (files, target, { output }, spell) => {
      const cleaned = await clean(files, [rule]);
      expect(cleaned[target]).toBe(output === null ? undefined : spell(dedent(output)));
      expect(await clean(cleaned, [rule])).toEqual(cleaned);
    });
  });
}

type Check<T> = (
  files: Record<string, string>,
  target: string,
  given: T,
  spell: (text: string) => string,
) => Promise<void>;

/** For template literals that start with a line break: drops it and the common indentation. Other text is unchanged. */
export function dedent(text: string) {
  if (!text.startsWith("\n")) return text;

  const lines = text.slice(1).replace(/ +$/, "").split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/[^ ]/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}
