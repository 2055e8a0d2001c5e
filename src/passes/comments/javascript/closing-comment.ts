import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlineJavaScript } from "../../../languages/javascript/comments/outline.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { closingCommentText, findClosingComments } from "../closing-comments.ts";

export const closingComment = defineRule({
  ...closingCommentText,
  language: javascript,
  example: {
    path: "src/cart.js",
    before: "for (const job of jobs) {\n  job.run();\n} // end for\n",
    after: "for (const job of jobs) {\n  job.run();\n}\n",
  },
  check: (file) => findClosingComments(file, notesOf(file, outlineJavaScript)),
});
