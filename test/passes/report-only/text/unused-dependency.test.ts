import { unusedDependency } from "../../../../src/passes/report-only/text/unused-dependency.ts";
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
    "a peer that npm's lockfile records": declaring("@a/api", {
      "package-lock.json": JSON.stringify(
        { packages: { kit: { peerDependencies: { b: "1", "@a/api": "1" } } } },
        null,
        2,
      ),
    }),
    "a peer that pnpm's lockfile records": declaring("@a/api", {
      "pnpm-lock.yaml": "packages:\n  kit@1:\n    peerDependencies:\n      b: ^1\n      '@a/api': ^1\n",
    }),
    "a peer that the workspace's lockfile records": {
      path: "apps/web/package.json",
      code: '{"dependencies":{"api":"1"}}',
      files: {
        "apps/web/index.js": 'import "node:os";',
        "bun.lock": '{ "packages": { "kit": ["kit@1", "", { "peerDependencies": { "api": "^1" } }], } }',
      },
    },
    "a module that the native build links": declaring("@capacitor/android"),
    "a package that a file with a syntax error imports": declaring("ms", { "src/a.js": 'import "ms"; (' }),
    "a manifest with no code beside it": { code: '{"dependencies":{"zod":"1"}}' },
    "a manifest that does not parse": { ...declaring("zod"), code: '{"dependencies":{"zod":"1"' },
  },
  reports: {
    "a package that the lockfile lists just after the peers": declaring("ms", {
      "pnpm-lock.yaml": "packages:\n  kit@1:\n    peerDependencies:\n      b: ^1\n    dependencies:\n      ms: 1\n",
    }),
    "a package that only the README and the lockfile name": declaring("ms", {
      "README.md": "ms",
      "yarn.lock": "ms@1",
      "src/a.js": "export const items = 1;",
    }),
  },
});
