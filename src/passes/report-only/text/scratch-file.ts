import { defineRule } from "../../../analysis/rule.ts";
import { lineEnd } from "../../../languages/source/lines.ts";
import { text } from "../../../languages/text/language.ts";
import { anyOf } from "../../../utils/any-of.ts";

const workingNotes =
  /^(notes|plan|scratch(pad)?|progress|handoff|next[-_]steps|(implementation|refactor(ing)?|fix(es)?|session|task|work|cleanup|completion|final)[-_](plan|notes|summary|report|status|progress)|[\w-]+[-_](completed?|fixed|fixes[-_]applied))\.(md|txt)$/i;
const workReport = /(^|_)(IMPLEMENTATION|COMPLETION|REFACTORING|SESSION|CHANGES|FIX(ES)?)_(SUMMARY|COMPLETE)\.md$/;
const leftover = anyOf(
  {
    backupExtension: /\.(bak|orig|rej|swp)$/,
    backupAfterExtension: /\.\w+\.(old|backup)$/,
    backupBeforeExtension: /\.(old|bak|orig)\.([jt]sx?|py)$/,
    unnamed: /^(scratch|untitled)\d*\.\w+$/,
    copy: / copy( \d+)?\.\w+$/,
  },
  "i",
);
const documentation = /(^|\/)(\.[^/]+|docs?|documentation|content|templates?|prompts?|commands|skills|examples?)\//i;

export const scratchFile = defineRule({
  id: "scratch-file",
  language: text,
  severity: "info",
  description: "Working notes such as NOTES.md or PLAN.md, or a backup, committed with the code.",
  example: { path: "IMPLEMENTATION_PLAN.md", before: "# Plan\n\n- [x] Add the tax engine\n" },
  safety: [
    "Notes in folders of documentation, templates or a tool's settings are left alone, unless they report on finished work.",
  ],
  check(file) {
    const name = file.path.slice(file.path.lastIndexOf("/") + 1);
    const isAtRootOrShouts = name === file.path || /^[A-Z\d_-]+\.\w+$/.test(name);
    const isOutOfPlace = isAtRootOrShouts && !documentation.test(file.path);
    const isNotes = workReport.test(name) || (workingNotes.test(name) && isOutOfPlace);
    if (!isNotes && !leftover.test(name)) return [];

    const message = isNotes
      ? "This file looks like working notes. Move what is still true into the documentation, and delete it."
      : "This file looks like a leftover copy. Git already keeps the old versions.";
    return [{ span: { start: 0, end: lineEnd(file.text, 0) }, key: name, message }];
  },
});
