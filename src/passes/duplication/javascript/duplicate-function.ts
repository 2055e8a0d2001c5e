import { defineRule, type Report } from "../../../analysis/rule.ts";
import { commentsOf } from "../../../languages/javascript/duplicates/exported-helpers.ts";
import {
  type TopLevelFunction,
  topLevelFunctions,
} from "../../../languages/javascript/duplicates/top-level-functions.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import type { Layout } from "../../../languages/javascript/formatting/layout.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { combine } from "../../../languages/source/edits.ts";
import { groupBy } from "../../../utils/group-by.ts";
import { meanTheSame } from "../same-meaning.ts";
import { asPrivateCopy, type PrivateCopy, replaceCopy, stableVariable } from "./private-copy.ts";

export const duplicateFunction = defineRule({
  id: "duplicate-function",
  language: javascript,
  severity: "warning",
  uses: { formatting },
  description: "A private function with the same parameters, types and body as another in its file.",
  example: {
    path: "src/emails.js",
    before: `function cleanEmail(text) {
  return text.trim().toLowerCase().replace(/\\s/g, "");
}

function normaliseEmail(value) {
  return value.trim().toLowerCase().replace(/\\s/g, "");
}

export const signUp = (form) => cleanEmail(form.email);
export const invite = (form) => normaliseEmail(form.guest);
`,
    after: `function cleanEmail(text) {
  return text.trim().toLowerCase().replace(/\\s/g, "");
}

export const signUp = (form) => cleanEmail(form.email);
export const invite = (form) => cleanEmail(form.guest);
`,
  },
  safety: [
    "The two differ at most in layout and in the names of their own variables, and read the same outer variables.",
    "Their names mean the same: `canEdit` and `canDelete` stay apart.",
    "The copy is only ever called, so its identity, name and properties cannot matter.",
    "The one that stays is never reassigned, is initialised no later than the copy, and is not shadowed at any call.",
    "No comment that gives a reason is lost, and none is left naming the copy.",
  ],
  commit: {
    subject: "merge duplicate functions",
    why: "The removed function had the same parameters and body as the one that its callers now use.",
  },
  *check(file, uses) {
    const byHash = groupBy(topLevelFunctions(file), ({ hash }) => hash);

    for (const twins of byHash.values()) {
      if (twins.length > 1) yield* mergeTwins(file, twins, uses.formatting.layoutOf(file.path));
    }
  },
});

function* mergeTwins(file: JsFile, twins: TopLevelFunction[], layout: Layout): Generator<Report> {
  const remaining = new Set(twins);

  for (const twin of twins.toReversed()) {
    const copy = asPrivateCopy(file, twin);
    if (!copy) continue;

    for (const original of remaining) {
      const name = original.id.name;
      if (original === twin || !canStandIn(file, original, copy)) continue;

      const replacement = replaceCopy(file, copy, { name, comments: commentsOf(file, original) }, layout);
      const fix = combine([replacement, { edits: [], reliesOn: [original.statement] }]);
      if (!fix) continue;

      remaining.delete(twin);
      yield { span: copy.statement, key: copy.id.name, message: `\`${copy.id.name}\` is a copy of \`${name}\`.`, fix };
      break;
    }
  }
}

function canStandIn(file: JsFile, original: TopLevelFunction, copy: PrivateCopy): boolean {
  if (!meanTheSame(original.id.name, copy.id.name)) return false;

  const variable = stableVariable(file, original);
  const capturesTheSame = copy.names.every((name, at) => !copy.captured.has(name) || original.names[at] === name);
  const isReadyInTime = original.isHoisted || (!copy.isHoisted && original.id.start < copy.id.start);
  const isVisible = copy.calls.every((call) => file.scopes().lookUp(original.id.name, call) === variable);
  return variable !== undefined && capturesTheSame && isReadyInTime && isVisible;
}
