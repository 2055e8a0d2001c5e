import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlineJavaScript } from "../../../languages/javascript/comments/outline.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { bannerCommentText, findBanners } from "../banner-comments.ts";
import { bannerStyleIndex } from "../banner-style.ts";

export const bannerComment = defineRule({
  ...bannerCommentText,
  language: javascript,
  uses: { style: bannerStyleIndex(javascript, outlineJavaScript) },
  example: {
    path: "src/cart.js",
    before: "// ==========\n// Constants\n// ==========\n\nexport const limit = 10;\n",
    after: "export const limit = 10;\n",
  },
  check: (file, { style }) => findBanners(file, notesOf(file, outlineJavaScript), style),
});
