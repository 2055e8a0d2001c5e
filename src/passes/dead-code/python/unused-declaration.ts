import { defineRule, type Report } from "../../../analysis/rule.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { isPrivateName } from "../../../languages/python/modules/module-paths.ts";
import { type ModuleUsage, moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import {
  belongsToTable,
  type Declaration,
  declarationsIn,
  hasBases,
  onlyDeclares,
} from "../../../languages/python/scopes/declarations.ts";
import { extentOf, occurrencesOf } from "../../../languages/python/scopes/private-definitions.ts";
import { exposesLocals, reflectionIn } from "../../../languages/python/scopes/reflection.ts";
import { scopesOf } from "../../../languages/python/scopes/scopes.ts";
import { childOfType, isStub } from "../../../languages/python/syntax/syntax.ts";
import { combine } from "../../../languages/source/edits.ts";
import { contains, textOf, within } from "../../../languages/source/span.ts";
import { fieldOf } from "../../../languages/tree-sitter/parse.ts";
import { stronglyConnected } from "../../../utils/graphs.ts";

const metadata = /version|author(?!i[sz])/i;
const readByTools = /^_(rich|pytest|sphinx|jupyter|load_jupyter)_/i;

export const unusedDeclaration = defineRule({
  id: "unused-declaration",
  language: python,
  uses: { usage: moduleUsage },
  severity: "warning",
  description: "A private function, class or constant, or a nested function, that nothing refers to.",
  example: {
    path: "shop/text.py",
    before: "def _is_blank(text):\n    return not text.strip()\n\n\ndef shout(text):\n    return text.upper()\n",
    after: "def shout(text):\n    return text.upper()\n",
  },
  safety: [
    "A module-level name must start with an underscore and be written nowhere else: not in a string, a comment or another file.",
    "It stays if the module uses `globals()` or `eval`, if another file handles the module as a value, or if a name like it is built at run time.",
    "Whatever a decorator, a base class or a metaclass may register stays, and so does a function with doctests, with nothing but imports, or whose docstring names a user.",
    "A constant's value must have no effect, and it must not be one line of a table of like constants.",
  ],
  commit: { subject: "remove unused private definitions", why: "Nothing in the repository refers to them." },
  removesOrphans: true,

  *check(file, { usage }) {
    if (isStub(file)) return;

    for (const group of unreferencedGroups(file)) {
      if (group.every((each) => isSpare(file, each, usage))) yield reportOn(file, group);
    }
    for (const nested of unusedNestedFunctions(file)) yield reportOn(file, [nested]);
  },
});

/** Private declarations, alone or calling one another in a ring, that the rest of the file never names. */
function unreferencedGroups(file: PyFile): Declaration[][] {
  const all = declarationsIn(file, file.root);
  const candidates = all
    .filter(({ name }, index) => /^\w+$/.test(name) && isPrivateName(name) && !belongsToTable(file, all, index))
    .map((declaration) => ({ ...declaration, ...extentOf(file, declaration.statement) }));

  const holdersOf = ({ name }: Declaration): ((typeof candidates)[number] | undefined)[] =>
    occurrencesOf(file, name).map((span) => {
      const nearest = within(candidates, { start: 0, end: span.end }).at(-1);
      return nearest && contains(nearest, span) ? nearest : undefined;
    });

  const holders = new Map(candidates.map((each) => [each, holdersOf(each)]));
  return stronglyConnected(candidates, (each) => holders.get(each)?.filter((holder) => holder !== undefined) ?? [])
    .filter((group) => group.every((each) => holders.get(each)?.every((holder) => holder && group.includes(holder))))
    .map((group) => group.sort((a, b) => a.start - b.start));
}

function isSpare(file: PyFile, declaration: Declaration, usage: ModuleUsage): boolean {
  const { name, kind } = declaration;
  if (kind === "constant" && metadata.test(name)) return false;
  if (readByTools.test(name) || reflectionIn(file).readsGlobals || !onlyDeclares(file, declaration)) return false;

  const isFoundThroughBase =
    hasBases(declaration) &&
    (file.text.includes("__subclasses__") || usage.isNamedElsewhere(file.path, "__subclasses__"));
  return !isFoundThroughBase && usage.isOnlyKnownTo(file.path, name);
}

function unusedNestedFunctions(file: PyFile): Declaration[] {
  return scopesOf(file).all.flatMap(({ node, kind, variables }) => {
    const block = kind === "function" ? childOfType(node, "block") : undefined;
    const definesAny = [...variables.values()].some(({ bindings }) => bindings[0]?.kind === "function");
    if (!block || !definesAny || exposesLocals(file, node)) return [];

    return declarationsIn(file, block).filter((declaration) => {
      const variable = declaration.kind === "function" ? variables.get(declaration.name) : undefined;
      const isUnused =
        variable?.bindings.length === 1 && variable.references.every((each) => contains(declaration.node, each));
      return isUnused && onlyDeclares(file, declaration);
    });
  });
}

function reportOn(file: PyFile, group: Declaration[]): Report {
  const names = group.map(({ name }) => `\`${name}\``).join(", ");
  const first = group[0]?.node ?? file.root;
  const fixes = group.map(({ statement }) => removeStatement(file, statement));
  const span = fieldOf(first, "name") ?? fieldOf(first, "left") ?? first;

  return {
    span,
    key: textOf(file, span),
    message: group.length > 1 ? `${names} are used only by one another.` : `${names} is never used.`,
    fix: combine(fixes),
  };
}
