import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlinePython } from "../../../languages/python/comments/outline.ts";
import { python } from "../../../languages/python/language.ts";
import { closingCommentText, findClosingComments } from "../closing-comments.ts";

export const closingComment = defineRule({
  ...closingCommentText,
  language: python,
  example: {
    path: "shop/cart.py",
    before: "for job in jobs:\n    job.run()\n# end for\n",
    after: "for job in jobs:\n    job.run()\n",
  },
  check: (file) => findClosingComments(file, notesOf(file, outlinePython)),
});
