import { defineRule } from "../../../analysis/rule.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import { putsValueInSql, sqlMessage, stringBuiltSqlText } from "../common/injection.ts";
import { builtString, isConcatenation } from "./built-string.ts";

export const stringBuiltSql = defineRule({
  ...stringBuiltSqlText,
  language: javascript,
  example: {
    path: "src/users.js",
    before: "export const find = (db, name) => db.query(`SELECT * FROM users WHERE name = '${name}'`);\n",
  },
  *check(file) {
    for (const node of [...file.nodes("TemplateLiteral"), ...file.nodes("BinaryExpression").filter(isConcatenation)]) {
      if (node.parent?.type === "TaggedTemplateExpression" || isConcatenation(node.parent)) continue;

      // The first test needs no scopes, and rules out nearly every string.
      if (putsValueInSql(builtString(node)) && putsValueInSql(builtString(node, file))) {
        yield { span: node, message: sqlMessage };
      }
    }
  },
});
