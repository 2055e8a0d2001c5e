import { undeclaredDependency } from "../../../../src/passes/report-only/javascript/undeclared-dependency.ts";
import { testRule } from "../../../support/rule-tester.ts";

const source = (code: string, manifest = {}, files = {}) => ({
  code,
  files: { "package.json": JSON.stringify(manifest), ...files },
});

testRule(undeclaredDependency, {
  ignores: {
    "built-ins and virtual modules": source(
      'import "fs/promises";\nimport "node:sqlite";\nimport "virtual:pwa";\nimport "vscode";\n',
    ),
    "a subpath of a peer": source('import "@a/b/c";\n', { peerDependencies: { "@a/b": "1" } }),
    "a package that is only types": source('import "estree";\n', { devDependencies: { "@types/estree": "1" } }),
    "the package's own name": source('import "shop/cart";\n', { name: "shop" }),
    "a dependency of the workspace's root": {
      ...source('import "zod";\n', { dependencies: { zod: "1" } }, { "a/package.json": '{"name":"a"}' }),
      path: "a/index.js",
    },
    "a bundler's alias": source(
      'import "ui";\n',
      {},
      { "vite.config.js": 'export default { resolve: { alias: { ui: "./kit" } } };' },
    ),
    "an ambient module": source('import "build-info";\n', {}, { "env.d.ts": 'declare module "build-info";' }),
    "an optional package": source('try {\n  require("fsevents");\n} catch {}\n'),
    "code without a manifest": 'import "zod";\n',
    "a package that an earlier file was blamed for": source('import "zod";\n', {}, { "src/a.js": 'import "zod";' }),
  },
  reports: {
    "a required package once": {
      ...source('const a = require("ghost");\nrequire("ghost/b");\n'),
      count: 1,
      message: "`ghost`",
    },
  },
});
