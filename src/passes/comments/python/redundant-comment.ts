import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlinePython } from "../../../languages/python/comments/outline.ts";
import { python } from "../../../languages/python/language.ts";
import { findRedundantComments, redundantCommentText } from "../redundant-comments.ts";

export const redundantComment = defineRule({
  ...redundantCommentText,
  language: python,
  example: {
    path: "shop/cart.py",
    before: "def total_of(prices):\n    total = sum(prices)\n    # Return the total\n    return total\n",
    after: "def total_of(prices):\n    total = sum(prices)\n    return total\n",
  },
  check: (file) => findRedundantComments(file, notesOf(file, outlinePython)),
});
