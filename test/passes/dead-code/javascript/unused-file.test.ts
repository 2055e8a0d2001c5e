import { expect, test } from "vitest";
import { unusedFile } from "../../../../src/passes/dead-code/javascript/unused-file.ts";
import { clean, testRule } from "../../../support/rule-tester.ts";

const manifest = (fields: object = {}) => ({
  "package.json": JSON.stringify({ name: "app", exports: "./src/index.js", ...fields }),
});
const base = { ...manifest(), "src/index.js": "export const one = 1;\n" };
const spare = "export const spareValue = 2;\n";
const at = (path: string, files: Record<string, string> = {}, code = spare) => ({
  path,
  code,
  files: { ...base, ...files },
});
const withIndex = (path: string, index: string) => at(path, { "src/index.js": `${index}\nexport const one = 1;\n` });
const beside = (files: Record<string, string>) => at("src/spare.js", files);
const depending = (name: string) => manifest({ dependencies: { [name]: "1" } });

testRule(unusedFile, {
  ignores: {
    "a module in a folder that has no entry at all": { code: "export const one = 1;\n", path: "one.js" },
    "an Azure function": at("src/hello/index.js", { "host.json": "{}" }),
    "a file behind a path from the folder above": at("src/a/steps/spare.js", {
      "src/index.js": 'require("./a/b/load.js");',
      "src/a/b/load.js": 'require(path.join(path.dirname(__dirname), "steps", name));',
    }),
    "a file imported under its compiled name": withIndex("src/spare.ts", 'import "./spare.js";'),
    "a folder's index": withIndex("src/spare/index.js", 'require("./spare/");'),
    "a platform's variant": withIndex("src/spare.ios.js", 'import "./spare";'),
    "a file imported with a query": withIndex("src/spare.js", 'import "./spare.js?worker";'),
    "a file behind tsconfig paths": at("src/deep/spare.ts", {
      "tsconfig.json": '{"extends":"./config/base.json"}',
      "config/base.json": '{"compilerOptions":{"paths":{"deep":["../src/deep/spare"]}}}',
      "src/index.js": 'import "deep";',
    }),
    "a file behind one condition of package imports": beside({
      ...manifest({ imports: { "#os": { node: "./src/index.js", default: "./src/spare.js" } } }),
      "src/index.js": 'import "#os";',
    }),
    "the source of a built entry": at("code/start.ts", {
      ...manifest({ exports: "./target/start.js" }),
      "tsconfig.json": '{"compilerOptions":{"outDir":"target","rootDir":"code"}}',
    }),
    "the source behind a wildcard export": at("src/a/spare.ts", manifest({ exports: { "./*": "./dist/esm/*.js" } })),
    "a browser replacement": beside(manifest({ browser: { "./src/index.js": "./src/spare.js" } })),
    "a bin": at("src/spare.ts", manifest({ bin: { spare: "dist/spare.js" } })),
    "a file that another workspace imports by path": at("packages/a/src/spare.ts", {
      "packages/a/package.json": '{"name":"@x/a","private":true,"main":"src/index.ts"}',
      "packages/a/src/index.ts": "export {};",
      "src/index.js": 'import "@x/a/src/spare";',
    }),
    "a worker": withIndex("src/spare.js", 'new Worker(new URL("./spare.js", import.meta.url));'),
    "a forked file named without extension": withIndex("src/spare.js", 'fork(path.join(__dirname, "spare"));'),
    "a file in a folder that is read": withIndex(
      "src/addons/spare.js",
      'fs.readdirSync(path.join(__dirname, "addons"));',
    ),
    "a file in a folder handed to a loader": withIndex("src/spare.js", "load({ dir: __dirname });"),
    "a file behind a template path": withIndex("src/words/de/spare.js", "import(`./words/${name}.js`);"),
    "a file behind a concatenated path": withIndex("src/spare.js", 'require("./" + name);'),
    "a file behind import.meta.glob": withIndex("src/spare.js", 'import.meta.glob(["./*.{js,ts}"]);'),
    "a file behind a glob from the root": withIndex("src/a/spare.js", 'import.meta.glob("/src/**/*.js");'),
    "a file behind require.context": withIndex("src/icons/spare.js", 'require.context("./icons", true);'),
    "a file that a glob picks by name": withIndex(
      "src/user/spare.model.ts",
      'connect({ models: [__dirname + "/**/*.model{.ts,.js}"] });',
    ),
    "a file behind a glob in a config": at("src/steps/spare.ts", { "runner.yml": "load: dist/steps/*.js\n" }),
    "a file named by a JSDoc type": withIndex("src/spare.js", '/** @type {import("./spare").Spare} */'),
    "a file named by an import type": at("src/spare.ts", {
      "src/index.ts": 'export type A = typeof import("./spare");',
    }),
    "a file that a test mocks": beside({ "test/a.test.js": 'vi.mock("../src/spare.js");' }),
    "a file that a component imports": at("src/spare/index.js", {
      "src/App.svelte": '<script>import x from "./spare";</script>',
    }),
    "a file that a component globs": at("src/words/de.js", {
      "src/App.vue": "<script>import(`./words/${name}.js`)</script>",
    }),
    "a script of a page": beside({ "index.html": "<script type=module src=/src/spare.js></script>" }),
    "a file named in a Dockerfile": beside({ Dockerfile: 'CMD ["node", "dist/spare.js"]' }),
    "a serverless handler": beside({ "serverless.yml": "handler: spare.run\n" }),
    "a file whose export the docs name": beside({ "README.md": "Use `spareValue`.\n" }),
    "a file that a platform calls": at("src/spare.js", {}, "export const handler = () => 1;\n"),
    "a script": at("src/spare.js", {}, "export function run() {}\nrun();\n"),
    "a file with global types": at("src/spare.ts", {}, "export type A = 1;\ndeclare global {\n  var a: A;\n}\n"),
    "a tool's config": at("release.config.js"),
    "a Next.js page": at("src/app/about/page.js", depending("next")),
    "a SvelteKit hook": at("src/hooks.server.js", depending("@sveltejs/kit")),
    "anything under a framework that imports by itself": at("src/utils/spare.js", depending("nuxt")),
    "a file that the docs name": beside({ "README.md": "See src/spare.js." }),
    "a published path that forwards": at(
      "src/old.js",
      { "package.json": '{"name":"lib","main":"src/index.js"}' },
      'export * from "./index.js";\n',
    ),
    "a file tagged as API": at("src/spare.js", {}, `/** @public */\n${spare}`),
    "a file with a KEEP mark": at("src/spare.js", {}, `${spare}// KEEP\nexport const other = 3;\n`),
    "a file behind a computed URL": withIndex(
      "src/spare.js",
      "new Pool({ file: new URL(`./${name}.js`, import.meta.url).href });",
    ),
    "a file behind a joined path": withIndex(
      "src/steps/spare.js",
      'require(path.join(__filename, "..", "steps", name));',
    ),
    "a file whose name starts as a template does": withIndex("src/driver-pg.js", "import(`./driver-${name}.js`);"),
    "a variant that a bundler picks by its ending": at("src/a.mobile.js", {
      "webpack.config.js": 'export default { extensions: [".mobile.js"] };',
    }),
    "an entry in a build script's glob": beside(manifest({ scripts: { build: "esbuild src/*.js --outdir=dist" } })),
    "an entry in a bundler's glob": beside({ "tsup.config.js": 'export default { entry: ["src/*.js"] };' }),
    "a file of a framework known only by its config": at("src/middleware.js", {
      "next.config.js": "export default {};",
    }),
    "a JSX runtime": at("src/ui/jsx-runtime.js"),
    "a file that a comment names": withIndex("src/spare.js", "// The fallback is in spare.js."),
    "a file of a package that is linked under another name": at("libs/b/src/spare.js", {
      ...manifest({ dependencies: { shared: "file:libs/b" } }),
      "libs/b/package.json": '{"name":"b","private":true,"main":"index.js"}',
      "libs/b/index.js": "export {};",
      "src/index.js": 'import "shared/src/spare.js";',
    }),
  },
  reports: {
    "a file with no manifest": { code: spare, files: { "index.js": "export {};\n" }, message: "no package.json" },
    "a file open to deep imports": {
      ...beside({ "package.json": '{"name":"lib","main":"src/index.js"}' }),
      message: "exports map",
    },
    "a file under a broken manifest": { ...beside({ "package.json": "{" }), message: "does not parse" },
    "a file of a package whose entry was not found": {
      ...beside(manifest({ exports: "./dist/bundle.js" })),
      message: "dist/bundle.js",
    },
    "a file beside one that does not parse": { ...beside({ "src/flow.js": "const = ;" }), message: "src/flow.js" },
    "a file beside an unresolved import": { ...withIndex("src/spare.js", 'import "%/thing";'), message: "%/thing" },
    "a file that a bundler's alias may lead to": {
      ...withIndex("src/spare.js", 'import "shared/spare";'),
      message: "shared/spare",
    },
    "a file beside an import of any path": {
      ...withIndex("src/spare.js", "import(process.env.PLUGIN);"),
      message: "computed",
    },
    "a file under an unknown framework": {
      ...beside(manifest({ scripts: { dev: "NODE_ENV=x npx wizard dev" } })),
      message: "wizard",
    },
    "a file in a folder that frameworks load": at("src/routes/spare.js"),
    "a default export in a folder that nothing imports from": at("src/macros/spare.js", {}, "export default 1;\n"),
    "a file outside the sources": at("infra/spare.js"),
    "a file with its own declarations": beside({ "src/spare.d.ts": "export const x: 2;" }),
    "a file with a TODO": at("src/spare.js", {}, `// TODO: wire this up\n${spare}`),
    "a file that starts a server": at("src/spare.js", {}, "export const server = createServer().listen(80);\n"),
    "files that only import each other": at(
      "src/spare.js",
      { "src/other.js": 'export * from "./spare.js";\n' },
      `export * from "./other.js";\n${spare}`,
    ),
    "a file beside a path that may lead anywhere": {
      ...withIndex("src/spare.js", "require(path.resolve(__dirname, name));"),
      message: "computed",
    },
  },
  fixes: {
    "a file that only a baseline lists": {
      ...beside({ "debt.json": '{"version":1,"findings":[{"rule":"unused-file", "file":"src/spare.js"}]}' }),
      output: null,
    },
    "a file that only checkers' globs match": {
      ...beside({
        "tsconfig.json": '{"include":["src/**/*"]}',
        "vitest.config.js": 'export default { coverage: ["src/**/*.js"] };',
        "package-lock.json": '{"spareValue":"src/spare.js"}',
      }),
      output: null,
    },
    "a route beside those that are imported by hand": {
      ...at("src/routes/spare.js", {
        "src/routes/home.js": "export {};",
        "src/index.js": 'import "./routes/home.js";',
      }),
      output: null,
    },
    "a file of a private app": {
      ...beside({ "package.json": '{"private":true,"scripts":{"start":"node src/index.js"}}' }),
      output: null,
    },
    "a CommonJS file": {
      ...at("src/spare.js", {}, 'const os = require("os");\nmodule.exports = { spareValue: () => os.EOL };\n'),
      output: null,
    },
    "a component that no page uses": {
      ...at("src/components/Spare.jsx", manifest({ scripts: { dev: "next dev" }, dependencies: { next: "1" } })),
      output: null,
    },
    "a file outside the folder of a joined path": {
      ...withIndex("src/spare.js", 'require(path.join(__dirname, "steps", name));'),
      output: null,
    },
    "a file outside the folder of a computed URL": {
      ...withIndex(
        "src/spare.js",
        'const steps = new URL("./steps/", import.meta.url);\nimport(new URL(name, steps).href);',
      ),
      output: null,
    },
    "a file whose name starts otherwise than a template": {
      ...withIndex("src/spare.js", "import(`./driver-${name}.js`);"),
      output: null,
    },
    "a file named like a route or a web page": {
      ...withIndex("src/spare.js", 'app.get("/api/spare", "https://example.com/spare");'),
      output: null,
    },
  },
});

test("deletes a chain of files from its head, and stops at one that is in use", async () => {
  const used = { ...base, "src/index.js": 'export * from "./c.js";\n', "src/c.js": "export const c = 1;\n" };
  const dead = { "src/b.js": 'export * from "./c.js";\n', "src/a.js": 'export * from "./b.js";\n' };
  expect(await clean({ ...used, ...dead }, [unusedFile])).toEqual(used);
});
