import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { directlyCalledFunctions } from "../../../languages/python/scopes/private-definitions.ts";
import { onlyReturnedValue, parametersOf, passesOn } from "../../../languages/python/syntax/parameters.ts";
import { placeOf } from "../../../languages/source/places.ts";
import { textOf } from "../../../languages/source/span.ts";
import { addsNothing } from "../telling-names.ts";

const maxInlinedLength = 60;

export const singleUseHelper = defineRule({
  id: "single-use-helper",
  language: python,
  uses: { usage: moduleUsage },
  severity: "info",
  description: "A private one-line function that is called once and whose name says no more than its body.",
  example: {
    path: "shop/names.py",
    before: "def _get_name(user):\n    return user.name\n\n\ndef greet(user):\n    return 'Hello ' + _get_name(user)\n",
  },
  safety: ["A helper with a telling name, a decorator, a long body or a second user stays."],

  *check(file, { usage }) {
    for (const { name, definition, callees } of directlyCalledFunctions(file)) {
      const value = callees.length === 1 ? onlyReturnedValue(definition) : undefined;
      if (!value || value.end - value.start > maxInlinedLength || !addsNothing(name, [textOf(file, value)])) continue;

      const isWrapper = value.type === "call" && passesOn(file, value, parametersOf(file, definition));
      if (isWrapper || !usage.isOnlyKnownTo(file.path, name)) continue;

      const calls = callees.map((callee) => callee.parent ?? callee);
      yield {
        span: definition,
        key: name,
        message: `\`${name}\` is called once, and its name says no more than its one line.`,
        agent: { kind: "rewrite", related: calls.map((each) => placeOf(file, each)) },
      };
    }
  },
});
