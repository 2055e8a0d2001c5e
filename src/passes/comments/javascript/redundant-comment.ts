import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlineJavaScript } from "../../../languages/javascript/comments/outline.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { findRedundantComments, redundantCommentText } from "../redundant-comments.ts";

export const redundantComment = defineRule({
  ...redundantCommentText,
  language: javascript,
  example: {
    path: "src/cart.js",
    before:
      "export function countActive(users) {\n  // Filter active users\n  const active = users.filter((user) => user.active);\n  return active.length;\n}\n",
    after:
      "export function countActive(users) {\n  const active = users.filter((user) => user.active);\n  return active.length;\n}\n",
  },
  check: (file) => findRedundantComments(file, notesOf(file, outlineJavaScript)),
});
