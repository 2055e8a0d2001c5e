import { stringBuiltSql } from "../../../../src/passes/report-only/python/string-built-sql.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stringBuiltSql, {
  ignores: {
    "bound parameters": 'db.execute("SELECT * FROM t WHERE a = %s", (a,))\n',
    "a table name": 'db.execute(f"SELECT * FROM {table} WHERE a = ?", (a,))\n',
    "a constant": 'db.execute("SELECT * FROM t WHERE a = %s" % LIMIT)\n',
  },
  reports: {
    "the % operator": 'db.execute("SELECT * FROM t WHERE a = %s" % a)\n',
    format: 'db.execute("UPDATE t SET a = {}".format(a))\n',
    "adjacent strings": 'db.execute(\n    "DELETE FROM t "\n    f"WHERE a = {a}"\n)\n',
  },
});
