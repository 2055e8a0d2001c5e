import { copiedHelper } from "../../../../src/passes/duplication/javascript/copied-helper.ts";
import { testRule } from "../../../support/rule-tester.ts";

const helper = "function slugify(title) {\n  return title.trim().toLowerCase().slice(0, 40);\n}\n";
const other = "function initials(name) {\n  return name.split(/ /).map((word) => word[0]);\n}\n";
const user = "export const linkTo = (post) => slugify(post.title);\n";
const code = `${helper}\n${user}`;
const imported = 'import { slugify } from "./text.js";\n';
const capturing = (name: string) => helper.replace("40", name);

const project = (text = `export ${helper}`, more = {}) => ({
  ...copiedHelper.example.otherFiles,
  "src/text.js": text,
  ...more,
});
const commonJs = (text: string) => ({
  "package.json": '{ "name": "blog", "main": "src/index.js" }',
  "src/index.js": 'module.exports = { ...require("./links"), ...require("./text") };\n',
  "src/text.js": text,
});
const required = "module.exports = { linkTo: (post) => slugify(post.title) };\n";
const exporting = `${helper}module.exports = { slugify };\n`;

testRule(copiedHelper, {
  fixes: {
    "a copy under another name, in a file without semicolons": {
      code: `import fs from 'node:fs' // Reads posts.\n\n${code.replaceAll("slugify", "toSlug").replaceAll(";", "")}`,
      output: `import fs from 'node:fs' // Reads posts.\nimport { slugify } from './text.js'\n\n${user.replace(";", "")}`,
      files: project(),
    },
    "a copy by extending an import": {
      code: `import { pad, wrap } from "./text.js";\n\n${code}`,
      output: `import { pad, slugify, wrap } from "./text.js";\n\n${user}`,
      files: project(),
    },
    "a copy by extending an import of several lines": {
      code: `import {\n  cut,\n  pad,\n} from "./text.js";\n\n${code}`,
      output: `import {\n  cut,\n  pad,\n  slugify,\n} from "./text.js";\n\n${user}`,
      files: project(),
    },
    "a copy of what the file imports already": {
      code: `${imported}\n${code.replaceAll("slugify", "toSlug")}slugify(a);\n`,
      output: `${imported}\n${user}slugify(a);\n`,
      files: project(),
    },
    "two copies with one import": {
      code: `${other}\n${code}initials(a);\n`,
      output: `import { initials, slugify } from "./text.js";\n\n${user}initials(a);\n`,
      files: project(`export ${helper}export ${other}`),
    },
    "a copy below a licence": {
      code: `// Copyright the authors\n\n/** Links to a post. */\n${user}\n${helper}`,
      output: `// Copyright the authors\n\n${imported}\n/** Links to a post. */\n${user}`,
      files: project(),
    },
    "a copy that reads the same import": {
      code: `import { max } from "./limits.js";\n\n${capturing("max")}\n${user}`,
      output: `import { max } from "./limits.js";\n${imported}\n${user}`,
      files: project(`import { max } from "./limits.js";\nexport ${capturing("max")}`, {
        "src/limits.js": "export const max = 40;\n",
      }),
    },
    "a copy in CommonJS": {
      code: `"use strict";\n\n${helper}\n${required}`,
      output: `"use strict";\n\nconst { slugify } = require("./text");\n\n${required}`,
      files: commonJs(`"use strict";\n${exporting}`),
    },
  },
  ignores: {
    "copies that each read their own constant": {
      code: `const max = 9;\n${capturing("max")}\n${user}`,
      files: project(`const max = 9;\nexport ${capturing("max")}`),
    },
    "a global that the other module shadows": {
      code: `${capturing("Infinity")}\n${user}`,
      files: project(`if (a) { var Infinity = 9; }\nexport ${capturing("Infinity")}`),
    },
    "a copy that depends on where it is": {
      code: `${capturing("import.meta.url")}\n${user}`,
      files: project(`export ${capturing("import.meta.url")}`),
    },
    "a module with an effect": { code, files: project(`export ${helper}register();\n`) },
    "an import that would close a cycle": { code, files: project(`import "./links.js";\nexport ${helper}`) },
    "an export that is replaced": {
      code,
      files: project(`export ${helper}export const set = (f) => { slugify = f; };\n`),
    },
    "a deprecated export": { code, files: project(`/** @deprecated */\nexport ${helper}`) },
    "an export that nothing uses": {
      code,
      files: project(undefined, { "src/index.js": 'export * from "./links.js";\n' }),
    },
    "another package": {
      code,
      path: "src/site/links.js",
      files: project(undefined, { "src/site/package.json": '{ "name": "site", "type": "module" }' }),
    },
    "a name that is taken": { code: `${code.replaceAll("slugify", "toSlug")}const slugify = 1;\n`, files: project() },
    "a copy that is exported too": { code: `${code}export { slugify };\n`, files: project() },
    "another strictness": { code: `${helper}\n${required}`, files: commonJs(`"use strict";\n${exporting}`) },
    "exports that are overwritten": {
      code: `${helper}\n${required}`,
      files: commonJs(`${helper}exports.slugify = slugify;\nmodule.exports = {};\n`),
    },
  },
});
