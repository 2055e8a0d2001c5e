import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlineJavaScript } from "../../../languages/javascript/comments/outline.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { commentedOutCodeText, findDisabledCode } from "../disabled-code.ts";
import { readJavaScript } from "./read-snippet.ts";

export const commentedOutCode = defineRule({
  ...commentedOutCodeText,
  language: javascript,
  example: {
    path: "src/tags.js",
    before:
      "export function uniqueTags(tags) {\n  // return tags.filter((tag, at) => tags.indexOf(tag) === at);\n  return [...new Set(tags)];\n}\n",
    after: "export function uniqueTags(tags) {\n  return [...new Set(tags)];\n}\n",
  },
  check: (file) =>
    findDisabledCode(file, notesOf(file, outlineJavaScript), (code, note) => readJavaScript(file, code, note)),
});
