import { expect, test } from "vitest";
import { defineRule } from "../../../../src/analysis/rule.ts";
import { javascript } from "../../../../src/languages/javascript/language.ts";
import { remove } from "../../../../src/languages/source/edits.ts";
import { unusedImport } from "../../../../src/passes/imports/javascript/unused-import.ts";
import { clean, testRule } from "../../../support/rule-tester.ts";

const use = "export const one = 1;\n";
const acting = "export const route = 1;\nexport class Route {}\nglobalThis.routes = [route];\n";
const tsconfig = (compilerOptions: object) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });
const ts = (code: string, files: Record<string, string> = {}) => ({
  path: "src/a.ts",
  code,
  files: { "src/route.ts": acting, ...files },
});
const js = (code: string, files: Record<string, string> = {}) => ({
  code,
  files: { "src/route.js": acting, ...files },
});
const tsx = (code: string, files: Record<string, string>) => ({ path: "src/a.tsx", code, files });
const importsRoute = `import { route } from "./route.js";\n${use}`;
const loadsRoute = `import "./route.js";\n${use}`;
const view = "export const view = <p />;\n";
const prettier = { ".prettierrc": "{}" };

testRule(unusedImport, {
  ignores: {
    "a bare import": 'import "./route.js";\nimport {} from "./other.js";\n',
    "a name in a JSDoc type":
      'import { Stats } from "node:fs";\n/** @param {Stats} stats */\nexport const size = (stats) => stats.size;\n',
    "a name that is exported again": 'import { join } from "node:path";\nexport { join };\n',
    "a name in reach of eval": 'import os from "node:os";\nexport const run = (code) => eval(code);\n',
    "a shorthand property": 'import os from "node:os";\nexport default { os };\n',
    "a type query": ts('import os from "node:os";\nexport type Os = typeof os;\n'),
    "the root of a tag": tsx('import * as ui from "./ui.js";\nexport const view = <ui.card />;\n', {}),
    "React under the classic runtime": tsx(`import React from "react";\n${view}`, tsconfig({ jsx: "react" })),
    "React where JSX is left to another tool": tsx(
      `import React from "react";\n${view}`,
      tsconfig({ jsx: "preserve" }),
    ),
    "React under a classic pragma": tsx(
      `/** @jsxRuntime classic */\nimport React from "react";\n${view}`,
      tsconfig({ jsx: "react-jsx" }),
    ),
    "React where Babel compiles the classic way": tsx(`import React from "react";\n${view}`, {
      ...tsconfig({ jsx: "react-jsx" }),
      ".babelrc": '{"presets":["@babel/preset-react"]}',
    }),
    "a factory from tsconfig": tsx(
      `import { dom } from "./dom.js";\n${view}`,
      tsconfig({ jsx: "react", jsxFactory: "dom.make" }),
    ),
    "a factory from a bundler's config": tsx(`import { el } from "./dom.js";\n${view}`, {
      "vite.config.js": 'export default { esbuild: { jsxFactory: "el" } };',
    }),
    "a factory from a pragma": tsx(`/** @jsx el */\nimport { el } from "./dom.js";\n${view}`, {}),
    "a name that a linter was told to accept": `// eslint-disable-next-line no-unused-vars\nimport os from "node:os";\n${use}`,
    "a name under @ts-expect-error": ts(`// @ts-expect-error\nimport { gone } from "node:os";\n${use}`),
    "a Solid directive": tsx('import { drag } from "./drag.js";\nexport const view = <p use:drag />;\n', {}),
    "a Flow type in a comment":
      'import { Stats } from "node:fs";\nexport const size = (stats /*: Stats */) => stats.size;\n',
    "a Babel macro": ts(`import tw from "twin.macro";\n${use}`),
    "a require that tests for a package": 'try {\n  const sharp = require("sharp");\n} catch {}\nmodule.exports = 1;\n',
    "a required name beside a rest element": 'const { EOL, ...rest } = require("os");\nmodule.exports = rest;\n',
    "a require that is called": 'const log = require("debug")("app");\nmodule.exports = 1;\n',
    "a function of the file's own that is named require":
      'function require(name) {}\nconst os = require("os");\nexport {};\n',
    "an exported import alias": ts('export import os = require("node:os");\n'),
  },
  reports: {
    "an unknown package": {
      code: `import agent from "apm-agent";\n${use}`,
      message: "apm-agent may act when it loads",
    },
    "a module that makes a call": {
      ...js(`import { db } from "./db.js";\n${use}`, { "src/db.js": "export const db = connect();\n" }),
      message: "src/db.js may act",
    },
    "a module that cannot be found": {
      code: `import { a } from "./missing.js";\n${use}`,
      message: "could not be resolved",
    },
    "a module that does not parse": js(`import { a } from "./bad.js";\n${use}`, { "src/bad.js": "export const = ;" }),
    "the import that makes a declaration file export its types": {
      path: "src/a.d.ts",
      code: 'import os from "node:os";\ninterface Shape {}\n',
    },
    "a CSS module": js(`import styles from "./a.module.css";\n${use}`, { "src/a.module.css": "p {}" }),
    "an import that sets the order of a cycle": {
      ...js('import { Base } from "./base.js";\nimport { Leaf } from "./leaf.js";\nexport default Leaf;\n', {
        "src/base.js":
          'import { Leaf } from "./leaf.js";\nexport const Base = class {};\nexport const make = () => Leaf;\n',
        "src/leaf.js": 'import { Base } from "./base.js";\nexport const Leaf = () => Base;\n',
      }),
      message: "cycle",
    },
    "an import that reads the environment before it changes": js(
      'import { port } from "./port.js";\nimport "dotenv/config";\nexport * from "./port.js";\nimport "./server.js";\n',
      {
        "src/port.js": "export const port = process.env.PORT;\n",
        "src/server.js": 'import { port } from "./port.js";\nlisten(port);\n',
      },
    ),
    "an import that Node's type stripping may load": ts(importsRoute, {
      "package.json": '{"scripts":{"start":"node src/a.ts"}}',
    }),
    "an import under a tsconfig whose base is not installed": ts(importsRoute, {
      "tsconfig.json": '{"extends":"@acme/tsconfig"}',
    }),
    "an import on which the project's tsconfigs disagree": ts(importsRoute, {
      "tsconfig.json": "{}",
      "tsconfig.build.json": '{"compilerOptions":{"verbatimModuleSyntax":true}}',
    }),
    "the import of a module that the file augments": ts(
      'import { Theme } from "ui";\ndeclare module "ui" {\n  interface Theme {}\n}\n',
    ),
    "the only import of global types": ts(`import type { Tag } from "./tag.js";\n${use}`, {
      "src/tag.ts": "export type Tag = 1;\ndeclare global {\n  var tag: Tag;\n}\n",
    }),
    "an acting require among other declarators": js(
      'const { route } = require("./route.js"), one = 1;\nmodule.exports = one;\n',
    ),
  },
  fixes: {
    ...Object.fromEntries(
      ["// Import required modules", "// Import needed modules"].map((comment) => [
        `an import under "${comment}"`,
        {
          code: `import fs from "node:fs";\n\n${comment}\nimport os from "node:os";\n\nfs.x();\n`,
          output: 'import fs from "node:fs";\n\nfs.x();\n',
        },
      ]),
    ),
    "a require under a comment that only narrates it": {
      code: '// Import needed modules\nconst os = require("node:os");\nconst fs = require("node:fs");\n\nfs.x();\n',
      output: '// Import needed modules\nconst fs = require("node:fs");\n\nfs.x();\n',
    },
    "a default beside names": {
      code: 'import fs, { watch } from "node:fs";\nwatch();\n',
      output: 'import { watch } from "node:fs";\nwatch();\n',
    },
    "names beside a default": {
      code: 'import fs, {\n  watch,\n  open,\n} from "node:fs";\nfs.x();\n',
      output: 'import fs from "node:fs";\nfs.x();\n',
    },
    "a namespace beside a default": {
      code: 'import fs, * as all from "node:fs";\nfs.x();\n',
      output: 'import fs from "node:fs";\nfs.x();\n',
    },
    "a default beside a namespace": {
      code: 'import fs, * as all from "node:fs";\nall.x();\n',
      output: 'import * as all from "node:fs";\nall.x();\n',
    },
    "a default beside empty braces": { code: `import fs, {} from "node:fs";\n${use}`, output: use },
    "a name that only a parameter shadows": {
      code: 'import os from "node:os";\nexport const id = (os) => os;\n',
      output: "export const id = (os) => os;\n",
    },
    "a list that then fits on one line": {
      code: 'import {\n  readFileSync,\n  writeFileSync,\n  appendFileSync,\n  createReadStream,\n  createWriteStream,\n} from "node:fs";\nreadFileSync(writeFileSync);\n',
      files: prettier,
      output: 'import { readFileSync, writeFileSync } from "node:fs";\nreadFileSync(writeFileSync);\n',
    },
    "a list that fits once the default is gone": {
      code: 'import theWholeFileSystemModule, {\n  readFileSync,\n  writeFileSync,\n} from "node:fs";\nreadFileSync(writeFileSync);\n',
      files: prettier,
      output: 'import { readFileSync, writeFileSync } from "node:fs";\nreadFileSync(writeFileSync);\n',
    },
    "all but a name that is marked to stay": {
      code: `import {\n  open, // KEEP\n  watch,\n} from "node:fs";\n${use}`,
      output: `import {\n  open, // KEEP\n} from "node:fs";\n${use}`,
    },
    "an import below a shebang and a directive": {
      code: `#!/usr/bin/env node\n"use client";\nimport os from "node:os";\n\n${use}`,
      output: `#!/usr/bin/env node\n"use client";\n\n${use}`,
    },
    "a well-known package": { code: `import { z } from "zod";\n${use}`, output: use },
    "a module of declarations": {
      ...js(`import { sum } from "./sum.js";\n${use}`, {
        "src/sum.js":
          'import path from "node:path";\nexport const sum = () => path.sep;\nexport const seen = new Map();\n',
      }),
      output: use,
    },
    "JSON with an attribute": {
      ...js(`import data from "./a.json" with { type: "json" };\n${use}`, { "src/a.json": "{}" }),
      output: use,
    },
    "an acting module into a bare import": { ...js(importsRoute), output: loadsRoute },
    "a module that loads an acting one": {
      ...js(`import { a, b } from './all.js'\n${use}`, { "src/all.js": 'export * from "./route.js";\n' }),
      output: `import './all.js'\n${use}`,
    },
    "a stylesheet into a bare import": {
      ...js(`import css from "./a.css";\n${use}`, { "src/a.css": "p {}" }),
      output: `import "./a.css";\n${use}`,
    },
    "an acting module that an earlier import has loaded": {
      ...js(`import "./all.js";\n${importsRoute}`, { "src/all.js": 'import "./route.js";\n' }),
      output: `import "./all.js";\n${use}`,
    },
    "a second import of an unknown package": {
      code: 'import a from "apm";\nimport { b } from "apm";\na();\n',
      output: 'import a from "apm";\na();\n',
    },
    "an import that TypeScript drops": { ...ts(importsRoute), output: use },
    "a dropped import whose name a parameter shares": {
      ...ts('import { route } from "./route.js";\nexport const id = (route: 1) => route;\n'),
      output: "export const id = (route: 1) => route;\n",
    },
    "a dropped import of a module that is also loaded on demand": {
      ...ts('import { route } from "./route.js";\nexport default flag && (await import("./route.js"));\n'),
      output: 'export default flag && (await import("./route.js"));\n',
    },
    "under verbatimModuleSyntax": { ...ts(importsRoute, tsconfig({ verbatimModuleSyntax: true })), output: loadsRoute },
    "under an inherited importsNotUsedAsValues": {
      ...ts(importsRoute, {
        "tsconfig.json": '{ "extends": "./base", /* c */ }',
        "base.json": '{"compilerOptions":{"importsNotUsedAsValues":"preserve"}}',
      }),
      output: loadsRoute,
    },
    "inline types, which verbatimModuleSyntax still loads": {
      ...ts(`import { type Route } from "./route.js";\n${use}`, tsconfig({ verbatimModuleSyntax: true })),
      output: loadsRoute,
    },
    "under a referenced tsconfig in another folder": {
      ...ts(importsRoute, {
        "tsconfig.json": '{"files":[],"references":[{"path":"./config"}]}',
        "config/tsconfig.json": '{"include":["../src"],"compilerOptions":{"verbatimModuleSyntax":true}}',
      }),
      output: loadsRoute,
    },
    "under a tsconfig that overrides its base": {
      ...ts(importsRoute, {
        "tsconfig.base.json": "{}",
        "tsconfig.json": '{"extends":"./tsconfig.base.json","compilerOptions":{"verbatimModuleSyntax":true}}',
      }),
      output: loadsRoute,
    },
    "import type under verbatimModuleSyntax": {
      ...ts(`import type { Route } from "./route.js";\n${use}`, tsconfig({ verbatimModuleSyntax: true })),
      output: use,
    },
    "React under the automatic runtime": {
      ...tsx(`import React from "react";\n${view}`, tsconfig({ jsx: "react-jsx" })),
      output: view,
    },
    "a file's last import": {
      ...ts('import os from "node:os";\n\nconst name = 1;\n'),
      output: "export {};\n\nconst name = 1;\n",
    },
    "the last import of a file that stays a module": {
      code: 'import os from "node:os";\n\nawait run();\n',
      files: { "package.json": '{"type":"module"}' },
      output: "await run();\n",
    },
    "import-equals and aliases": {
      ...ts(`import os = require("node:os");\nimport Cpu = os.CpuInfo;\n${use}`),
      output: use,
    },
    requires: {
      code: 'const os = require("os"),\n  fs = require("fs");\nconst { sep, join: glue } = require("path");\nconst EOL = require("os").EOL;\nmodule.exports = [fs, sep];\n',
      output: 'const fs = require("fs");\nconst { sep } = require("path");\nmodule.exports = [fs, sep];\n',
    },
    "an acting require into a call": {
      ...js('const { route } = require("./route.js");\nmodule.exports = 1;\n'),
      output: 'require("./route.js");\nmodule.exports = 1;\n',
    },
    "a CommonJS module of declarations": {
      ...js('const sum = require("./sum");\nmodule.exports = 1;\n', {
        "src/sum.js":
          '"use strict";\nconst { sep } = require("path");\nfunction Sum() {}\nSum.prototype.add = function () {};\nmodule.exports = { Sum, sep };\n',
      }),
      output: "module.exports = 1;\n",
    },
    "a require that patches another module into a call": {
      ...js('const patch = require("./patch");\nmodule.exports = 1;\n', {
        "src/patch.js": 'const fs = require("fs");\nfs.exists = () => true;\n',
      }),
      output: 'require("./patch");\nmodule.exports = 1;\n',
    },
  },
});

const dropsFunctions = defineRule({
  ...unusedImport,
  id: "drops-functions",
  language: javascript,
  removesOrphans: undefined,
  uses: {},
  check: (file) =>
    file.nodes("FunctionDeclaration").map((span) => ({ span, message: "", fix: { edits: [remove(span)] } })),
});

test.each([
  ["an acting module", acting, use, loadsRoute],
  ["a module that may act and that nothing else loads", "export const Route = register();\n", use, loadsRoute],
  ["nothing for a module of declarations", "export class Route {}\n", use, use],
  [
    "an acting module whose type is still used",
    acting,
    "export type A = Route;\n",
    'import "./route.js";\nimport { Route } from "./route.js";\nexport type A = Route;\n',
  ],
])("keeps loading %s when another fix removes its last use as a value", async (_, route, rest, expected) => {
  const code = `import { Route } from "./route.js";\nfunction make() { return new Route(); }\n${rest}`;
  const cleaned = await clean({ "src/a.ts": code, "src/route.ts": route }, [dropsFunctions, unusedImport]);
  expect(cleaned["src/a.ts"]).toBe(expected);
});
