import type { Report, RuleDescription } from "../../analysis/rule.ts";
import type { JsFile } from "../../languages/javascript/file.ts";
import type { ParsedFile } from "../../languages/language.ts";
import type { PyFile } from "../../languages/python/language.ts";
import type { PassName } from "../../passes/pass.ts";

interface FileByLanguage {
  javascript: JsFile;
  python: PyFile;
  text: ParsedFile;
}

type LanguageName = keyof FileByLanguage;

/** A built-in rule's shape, with its language given by name so that a plugin need not import slopfix. */
export interface PluginRule<Name extends LanguageName = LanguageName>
  extends Pick<RuleDescription, "id" | "severity" | "description" | "offByDefault" | "roles" | "commit">,
    Partial<Pick<RuleDescription, "example" | "safety">> {
  language: Name;
  /** The pass that commits its fixes. */
  pass?: PassName;
  check(file: FileByLanguage[Name]): Iterable<Report>;
}

/** The default export of a plugin's module. Its rules are known as `name/id`. */
export interface Plugin {
  name: string;
  rules: PluginRule[];
}

/** Returns the rule as it is, with `file` typed for its language. */
export function defineRule<Name extends LanguageName>(rule: PluginRule<Name>): PluginRule<Name> {
  return rule;
}
