import { sweepExplanation, sweepRule } from "../agents/tasks/task.ts";
import { loadCatalogue } from "../codebase/catalogue/catalogue.ts";
import { loadConfig } from "../config/load-config.ts";
import { didYouMean } from "../config/nearest.ts";
import { explainRule, ruleEntries } from "../report/rule-reference.ts";
import { findTarget } from "../scan/target.ts";
import { SlopfixError } from "../utils/errors.ts";

export async function explainCommand(
  id: string | undefined,
  flags: { profile?: string; plugins: boolean },
): Promise<void> {
  const { root, cwd } = await findTarget(process.cwd(), []);
  const config = await loadConfig(root, cwd, { profile: flags.profile });
  const byId = ruleEntries(await loadCatalogue(root, config, flags.plugins));

  if (id === undefined) {
    for (const [each, [entry]] of byId) process.stdout.write(`${each.padEnd(28)} ${entry?.pass ?? "report only"}\n`);
    return;
  }

  if (id === sweepRule) {
    process.stdout.write(`${id}\n\n${sweepExplanation}`);
    return;
  }

  const entries = byId.get(id);
  if (!entries)
    throw new SlopfixError(`There is no rule "${id}". ${didYouMean(id, byId.keys())} "slopfix explain" lists them.`);
  process.stdout.write(`${id}\n\n${explainRule(entries)}`);
}
