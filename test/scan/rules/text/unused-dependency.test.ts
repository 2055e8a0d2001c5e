import { unusedDependency } from "../../../../src/scan/rules/text/unused-dependency.ts";
import { testRule } from "../../../support/rule-tester.ts";

const declaring = (name: string, files = {}, fields = {}) => ({
  code: JSON.stringify({ dependencies: { [name]: "1" }, ...fields }),
  files: { "src/index.js": 'import "node:os";\n', ...files },
});

testRule(unusedDependency, {
  ignores: {
    "a package imported by a subpath": declaring("@a/b", { "src/a.js": 'import "@a/b/c";' }),
    "a package that a script runs": declaring("pm2", {}, { scripts: { start: "pm2 start" } }),
    "a package named in a string": declaring("pino-roll", { "src/a.js": 'export default { target: "pino-roll" };' }),
    "a package that a stylesheet imports": declaring("bulma", { "src/a.scss": '@use "~bulma/sass";' }),
    "a compiler's helper": declaring("tslib"),
    "the peer of a workspace package": declaring(
      "knex",
      { "db/package.json": '{"name":"db","peerDependencies":{"knex":"1"}}' },
      { devDependencies: { db: "1" } },
    ),
    "a manifest with no code beside it": { code: '{"dependencies":{"zod":"1"}}' },
    "a manifest that does not parse": { ...declaring("zod"), code: '{"dependencies":{"zod":"1"' },
  },
  reports: {
    "a package that only the README and the lockfile name": declaring("ms", {
      "README.md": "ms",
      "yarn.lock": "ms@1",
      "src/a.js": "export const items = 1;",
    }),
  },
});
