import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import type { Report, Rule } from "../../analysis/rule.ts";
import { passNames, severities } from "../../config/choices.ts";
import type { Config } from "../../config/load-config.ts";
import { javascript } from "../../languages/javascript/language.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { python } from "../../languages/python/language.ts";
import { text } from "../../languages/text/language.ts";
import type { PassName } from "../../passes/pass.ts";
import { messageOf, SlopfixError } from "../../utils/errors.ts";
import type { Plugin, PluginRule } from "./plugin-rule.ts";

export type LoadedRule = Rule & { pass?: PassName };

const languages = { javascript, python, text };
const name = z.string().regex(/^[a-z][a-z0-9-]*$/, "expected lower-case letters, digits and dashes");

const pluginSchema = z.object({
  name,
  rules: z.array(
    z.object({
      id: name,
      language: z.enum(Object.keys(languages)),
      severity: z.enum(severities),
      description: z.string(),
      pass: z.enum(passNames).optional(),
      check: z.custom((value) => typeof value === "function", "expected a function"),
    }),
  ),
});

const offset = z.int().min(0);
const span = z.object({ start: offset, end: offset });
const reportSchema = z.object({
  span,
  message: z.string(),
  fix: z.object({ edits: z.array(span.extend({ text: z.string() })) }).optional(),
});

export async function loadPlugins({ settings, folder, where }: Config): Promise<LoadedRule[]> {
  const rules: LoadedRule[] = [];

  for (const [index, specifier] of settings.plugins.entries()) {
    const plugin = await importPlugin(specifier, folder).catch((error: unknown) => {
      const cause = messageOf(error).split("\n")[0];
      const remedy = "Mend it, or pass --no-plugins.";
      throw new SlopfixError(
        `${where(["plugins", index])}: cannot load the plugin "${specifier}": ${cause}. ${remedy}`,
      );
    });
    for (const rule of plugin.rules) rules.push(toRule(plugin, rule, rules.length));
  }
  return rules;
}

async function importPlugin(specifier: string, folder: string): Promise<Plugin> {
  const path = createRequire(join(folder, "package.json")).resolve(specifier);
  const { default: plugin } = await import(pathToFileURL(path).href);

  const issue = pluginSchema.safeParse(plugin).error?.issues[0];
  if (issue) throw new Error(`${z.core.toDotPath(issue.path) || "its default export"}: ${issue.message}`);
  return plugin;
}

function toRule(plugin: Plugin, rule: PluginRule, position: number): LoadedRule {
  return {
    example: { path: "", before: "" },
    safety: [],
    ...rule,
    id: `${plugin.name}/${rule.id}`,
    // Nothing keeps two plugins from taking one name, or a plugin from giving two rules one id.
    variant: String(position),
    language: languages[rule.language],
    uses: undefined,
    check: (file: ParsedFile) => [...rule.check(file)].map((report) => checked(report, rule, file)),
  };
}

function checked(report: Report, rule: PluginRule, file: ParsedFile): Report {
  const issue = reportSchema.safeParse(report).error?.issues[0];
  if (issue) throw new Error(`its report's ${z.core.toDotPath(issue.path)}: ${issue.message}`);
  if (report.fix && !rule.pass) throw new Error('it has a fix but names no "pass"');

  const edits = report.fix?.edits.toSorted((a, b) => a.start - b.start) ?? [];
  const isMisplaced = edits.some(
    ({ start, end }, at) => start > end || end > (edits[at + 1]?.start ?? file.text.length),
  );
  if (isMisplaced) throw new Error("its edits overlap or lie outside the file");
  return report;
}
