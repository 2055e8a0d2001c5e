import { defineRule } from "../../../analysis/rule.ts";
import { removeStatement } from "../../../languages/python/edits/remove-statement.ts";
import { hasPlainAncestry, isPlainDecorator } from "../../../languages/python/effects/load-effects.ts";
import { type PyFile, python } from "../../../languages/python/language.ts";
import { isPrivateName } from "../../../languages/python/modules/module-paths.ts";
import { type ModuleUsage, moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { type Declaration, declarationsIn, onlyDeclares } from "../../../languages/python/scopes/declarations.ts";
import { extentOf, occurrencesOf } from "../../../languages/python/scopes/private-definitions.ts";
import { reflectionIn } from "../../../languages/python/scopes/reflection.ts";
import { mangledName } from "../../../languages/python/scopes/scopes.ts";
import {
  argumentsOf,
  basesOf,
  bodyWithoutDocstring,
  calledName,
  childOfType,
  decoratorsOf,
  fieldText,
  isStub,
  stringValue,
} from "../../../languages/python/syntax/syntax.ts";
import { perFile } from "../../../languages/source/per-file.ts";
import { contains, textOf } from "../../../languages/source/span.ts";
import { fieldOf, type SyntaxNode } from "../../../languages/tree-sitter/parse.ts";
import { nameSet } from "../../../utils/name-set.ts";

/** Private names that libraries look for on any object that they are given. */
const protocolName =
  /^_((asdict|replace|make|fields|pretty)$|repr|ipython|sympy|latex|eval_|mpmath|mpf|mpc|more_tags|get_tags|estimator_type|pairwise|as_mpl|get_param_names|cp_|meta$|get_pk_val|getAttributeNames|is_coroutine|pyfunc|tree_)/;
const classDictionary = /(cls|__class__|type\(\w+\)|\b[A-Z]\w+)\.__dict__|vars\((cls|type|[A-Z]|\w+\.__class__)/;
const placeholder = /^(pass|\.\.\.|raise NotImplementedError.*)$/s;
const listers = nameSet("dir getmembers");
const getters = nameSet("getattr attrgetter methodcaller __getattribute__");
const closedBases = /^(object|(abc\.)?ABC|(typing\.)?Generic\[.*\]|\w*(Error|Exception))$/s;

export const unusedPrivateMember = defineRule({
  id: "unused-private-member",
  language: python,
  uses: { usage: moduleUsage },
  severity: "warning",
  description: "A private method that nothing calls.",
  example: {
    path: "shop/cart.py",
    before: "class Cart:\n    def total(self):\n        return 0\n\n    def _weight(self):\n        return 1\n",
    after: "class Cart:\n    def total(self):\n        return 0\n",
  },
  safety: [
    "Its name must be written nowhere else in the repository, and no name like it be built at run time.",
    "All of the class's ancestors must be in the same file, and it must be no mixin, or the method may override a hook.",
    "It stays if the file looks up attributes by a computed name, or if it is a placeholder for subclasses.",
  ],
  commit: { subject: "remove unused private methods", why: "Nothing in the repository refers to them." },
  removesOrphans: true,

  *check(file, { usage }) {
    if (isStub(file)) return;

    for (const owner of file.nodes("class_definition")) {
      const methods = declarationsIn(file, childOfType(owner, "block") ?? owner).filter((each) =>
        isUnnamed(file, each),
      );
      if (methods.length === 0 || looksUpAttributes(file) || usage.buildsPrivateNames()) continue;
      if (!isSelfContained(file, owner, usage)) continue;

      for (const { name, node, statement } of methods) {
        const spellings = name.startsWith("__") ? [name, mangledName(file, owner, name)] : [name];
        if (spellings.some((spelling) => usage.isNamedElsewhere(file.path, spelling))) continue;

        const span = fieldOf(node, "name") ?? node;
        yield { span, key: name, message: `\`${name}\` is never used.`, fix: removeStatement(file, statement) };
      }
    }
  },
});

function isUnnamed(file: PyFile, method: Declaration): boolean {
  const { kind, name, node, statement } = method;
  if (kind !== "function" || !isPrivateName(name) || protocolName.test(name)) return false;

  const extent = extentOf(file, statement);
  if (!occurrencesOf(file, name).every((span) => contains(extent, span))) return false;

  const isForSubclasses =
    bodyWithoutDocstring(node).every((each) => placeholder.test(textOf(file, each))) ||
    /abstractmethod|subclass|overrid|super\(/i.test(textOf(file, extent));
  return !isForSubclasses && onlyDeclares(file, method);
}

const looksUpAttributes = perFile((file: PyFile) => {
  const isComputed = (call: SyntaxNode): boolean =>
    listers.has(calledName(file, call)) ||
    (getters.has(calledName(file, call)) &&
      !argumentsOf(call)
        .slice(0, 2)
        .some((each) => stringValue(file, each)));

  const readsClassDictionary = classDictionary.test(file.text);
  return readsClassDictionary || reflectionIn(file).readsGlobals || file.nodes("call").some(isComputed);
});

function isSelfContained(file: PyFile, owner: SyntaxNode, usage: ModuleUsage): boolean {
  const family = new Map(file.nodes("class_definition").map((each) => [fieldText(file, each, "name"), each]));
  const name = fieldText(file, owner, "name");
  const hasOpenBase = (definition: SyntaxNode): boolean =>
    basesOf(definition).some((base) => {
      const parent = family.get(textOf(file, base));
      return parent && parent.start < definition.start ? hasOpenBase(parent) : !closedBases.test(textOf(file, base));
    });

  return (
    !/mixin/i.test(name) &&
    decoratorsOf(owner).every((each) => isPlainDecorator(file, each)) &&
    hasPlainAncestry(file, owner) &&
    !hasOpenBase(owner) &&
    !usage.isMixedIn(name)
  );
}
