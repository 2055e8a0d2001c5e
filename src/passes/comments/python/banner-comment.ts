import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlinePython } from "../../../languages/python/comments/outline.ts";
import { python } from "../../../languages/python/language.ts";
import { bannerCommentText, findBanners } from "../banner-comments.ts";
import { bannerStyleIndex } from "../banner-style.ts";

export const bannerComment = defineRule({
  ...bannerCommentText,
  language: python,
  uses: { style: bannerStyleIndex(python, outlinePython) },
  example: {
    path: "shop/cart.py",
    before: "# ==========\n# Constants\n# ==========\n\nLIMIT = 10\n",
    after: "LIMIT = 10\n",
  },
  check: (file, { style }) => findBanners(file, notesOf(file, outlinePython), style),
});
