import { isPluginRule, type Rule, type RuleDescription, type Severity } from "../../analysis/rule.ts";
import { matcherFor } from "../../config/ignore-files.ts";
import type { Config } from "../../config/load-config.ts";
import { didYouMean } from "../../config/nearest.ts";
import type { Pass } from "../../passes/pass.ts";
import { passes as builtInPasses } from "../../passes/passes.ts";
import { reportOnlyRules } from "../../passes/report-only/rules.ts";
import { staleSuppression } from "../../passes/report-only/stale-suppression.ts";
import { SlopfixError } from "../../utils/errors.ts";
import { repositoryPath } from "../../utils/paths.ts";
import { loadPlugins } from "./plugins.ts";

/** The built-in rules and the plugins', as the config sets them. */
export interface Catalogue {
  passes: Pass[];
  rules: Rule[];
  /** Undefined where the rule is off. */
  severityOf(rule: RuleDescription, path: string): Severity | undefined;
}

export async function loadCatalogue(root: string, config: Config, withPlugins: boolean): Promise<Catalogue> {
  const pluginRules = withPlugins ? await loadPlugins(config) : [];
  const passes = builtInPasses.map((pass) => ({
    ...pass,
    rules: [...pass.rules, ...pluginRules.filter((rule) => rule.pass === pass.name)],
  }));
  const unassigned = pluginRules.filter((rule) => !rule.pass);
  const rules = [...passes.flatMap((pass) => pass.rules), ...reportOnlyRules, ...unassigned];
  assertRulesExist(config, new Set([...rules, staleSuppression].map(({ id }) => id)), withPlugins);

  const folder = repositoryPath(root, config.folder);
  const overrides = config.settings.overrides.map(({ paths, rules }) => ({
    matches: matcherFor(paths, folder),
    rules,
  }));

  function severityOf({ id, severity, offByDefault }: RuleDescription, path: string): Severity | undefined {
    const override = overrides.findLast(({ matches, rules }) => Object.hasOwn(rules, id) && matches(path));
    const setting = (override ?? config.settings).rules[id] ?? (offByDefault ? "off" : severity);
    return setting === "off" ? undefined : setting;
  }
  return { passes, rules, severityOf };
}

function assertRulesExist({ settings, where }: Config, known: Set<string>, withPlugins: boolean): void {
  const sections = [
    { path: ["rules"], rules: settings.rules },
    ...settings.overrides.map(({ rules }, index) => ({ path: ["overrides", index, "rules"], rules })),
  ];

  for (const { path, rules } of sections) {
    const unknown = Object.keys(rules).find((id) => !known.has(id) && (withPlugins || !isPluginRule(id)));
    if (unknown)
      throw new SlopfixError(`${where([...path, unknown])}: unknown rule "${unknown}". ${didYouMean(unknown, known)}`);
  }
}
