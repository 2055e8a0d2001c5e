import { stringBuiltSql } from "../../../../src/passes/report-only/javascript/string-built-sql.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(stringBuiltSql, {
  ignores: {
    "a tagged template": "sql`SELECT * FROM users WHERE id = ${id}`;",
    "a table name": "db.query(`SELECT * FROM ${table} WHERE id = ?`, [id]);",
    "a list of placeholders": "db.query(`SELECT * FROM t WHERE id IN (${marks})`);",
    "a numbered placeholder": "db.query(`SELECT * FROM t WHERE id = $${index}`);",
    "a constant": "const kind = \"admin\";\ndb.query(`SELECT * FROM t WHERE kind = '${kind}'`);",
    "an escaped value": 'db.query("SELECT * FROM t WHERE a = " + db.escape(a));',
    "a sentence": "say(`Select a file from the list '${name}'`);",
    "a quoted column": 'db.query(`SELECT * FROM u WHERE a = "${table}".id`);',
    "inserted placeholders": "db.query(`INSERT INTO u VALUES (${marks})`);",
  },
  reports: {
    "a concatenation once": { code: 'db.query("DELETE FROM t WHERE id = " + id + " LIMIT 1");', count: 1 },
    "inserted values": "db.query(`INSERT INTO u (a, b) VALUES (${a}, ${b})`);",
    "a value in double quotes": 'db.query(`SELECT * FROM u WHERE n = "${n}"`);',
    "an appended condition": "sql += ` AND name = '${name}'`;",
  },
});
