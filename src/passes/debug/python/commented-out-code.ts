import { defineRule } from "../../../analysis/rule.ts";
import { notesOf } from "../../../languages/comments/notes.ts";
import { outlinePython } from "../../../languages/python/comments/outline.ts";
import { python } from "../../../languages/python/language.ts";
import { commentedOutCodeText, findDisabledCode } from "../disabled-code.ts";
import { readPython } from "./read-snippet.ts";

export const commentedOutCode = defineRule({
  ...commentedOutCodeText,
  language: python,
  example: {
    path: "shop/tags.py",
    before:
      "def unique_tags(tags):\n    # seen = set(tags)\n    # return sorted(seen)\n    return list(dict.fromkeys(tags))\n",
    after: "def unique_tags(tags):\n    return list(dict.fromkeys(tags))\n",
  },
  check: (file) => findDisabledCode(file, notesOf(file, outlinePython), (code, note) => readPython(file, code, note)),
});
