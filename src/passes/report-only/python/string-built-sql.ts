import { defineRule } from "../../../analysis/rule.ts";
import { python } from "../../../languages/python/language.ts";
import { putsValueInSql, sqlMessage, stringBuiltSqlText } from "../common/injection.ts";
import { builtString, outermostString } from "./built-string.ts";

export const stringBuiltSql = defineRule({
  ...stringBuiltSqlText,
  language: python,
  example: {
    path: "shop/users.py",
    before: "def find(db, name):\n    return db.execute(f\"SELECT * FROM users WHERE name = '{name}'\")\n",
  },
  check(file) {
    const starts = file
      .nodes("string_content")
      .filter(({ start }) =>
        /^\s*(select|insert|update|delete|where|and|or)\s/i.test(file.text.slice(start, start + 60)),
      );

    return [...new Set(starts.map((content) => outermostString(file, content)))]
      .filter((node) => putsValueInSql(builtString(file, node)))
      .map((span) => ({ span, message: sqlMessage }));
  },
});
