import { defineRule } from "../../../analysis/rule.ts";
import { protectionOf } from "../../../languages/comments/protected.ts";
import { python } from "../../../languages/python/language.ts";
import { importGraph } from "../../../languages/python/modules/import-graph.ts";
import { isPackageInit, isPrivateName, stemOf } from "../../../languages/python/modules/module-paths.ts";
import { moduleUsage } from "../../../languages/python/modules/module-usage.ts";
import { isStub } from "../../../languages/python/syntax/syntax.ts";
import { lineEnd } from "../../../languages/source/lines.ts";
import { textOf } from "../../../languages/source/span.ts";
import { mentions } from "../../../languages/text/mentions.ts";

const keepers = ["marked to be kept", "a note of open work"];

export const unusedFile = defineRule({
  id: "unused-file",
  language: python,
  uses: { usage: moduleUsage, graph: importGraph, mentions },
  severity: "warning",
  description: "A private module that nothing imports or mentions.",
  example: {
    path: "shop/_legacy.py",
    before: "def total(items):\n    return sum(items)\n",
    after: "",
    otherFiles: { "shop/__init__.py": "" },
  },
  safety: [
    "Its name must start with an underscore and be written in no other file, and it must not be a script.",
    "It is deleted only if no file imports modules by a computed name and loading it does nothing; otherwise it is reported.",
  ],
  commit: { subject: "remove an unused private module", why: "Nothing in the repository imports or mentions it." },

  *check(file, { usage, graph, mentions }) {
    const stem = stemOf(file.path);
    if (!isPrivateName(stem) || !/^\w+$/.test(stem) || /version/.test(stem) || isPackageInit(file.path) || isStub(file))
      return;
    if (usage.isScript(file.path) || mentions.ofWord(stem, file.path) || usage.isNamedElsewhere(file.path, stem))
      return;

    const isKept =
      file.text.includes(">>>") ||
      file.comments.some((each) => keepers.includes(protectionOf(textOf(file, each)) ?? ""));
    const isClosed = !isKept && !usage.mayBeDiscovered(file.path) && !graph.actsOnLoad(file.path);
    yield {
      span: { start: 0, end: lineEnd(file.text, 0) },
      key: "file",
      message: `Nothing imports this module${isClosed ? "" : " by name"}.`,
      fix: isClosed ? { edits: [], deletesFile: true } : undefined,
    };
  },
});
