import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "rolldown";

// Loading a thousand small modules takes longer than scanning a small project, so they are bundled. What stays outside
// has native or WebAssembly parts, or is large and seldom needed.
const external = [
  /^node:/,
  /^(oxc-parser|web-tree-sitter|@anthropic-ai\/sdk|openai|@pydantic\/genai-prices|@clack\/prompts|fast-xml-parser)(\/|$)/,
];

/** scope-manager's tables of TypeScript's global names are a megabyte that slopfix never asks for. */
const withoutTypeScriptLibs: Plugin = {
  name: "without-typescript-libs",
  load: (id) => (/scope-manager[\\/]dist[\\/]lib[\\/]index\.js$/.test(id) ? "exports.lib = new Map();" : null),
};

const bundledLicences: Plugin = {
  name: "bundled-licences",
  generateBundle() {
    const folders = [...this.getModuleIds()].flatMap(
      (id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? [],
    );
    const notices = [...new Set(folders)].filter(existsSync).map(noticeOf);
    this.emitFile({ type: "asset", fileName: "bundled-licences.txt", source: notices.sort().join("\n\n") });
  },
};

await build({
  input: {
    index: "src/index.ts",
    "cli/bin": "src/cli/bin.ts",
    "cli/action": "src/cli/action.ts",
    "scan-thread": "src/codebase/analysis-thread.ts",
    "parse-trial": "src/languages/javascript/parse/trial-process.ts",
  },
  platform: "node",
  external,
  // The CommonJS builds of some packages load their parts in ways that a bundler cannot follow.
  resolve: { mainFields: ["module", "main"] },
  plugins: [withoutTypeScriptLibs, bundledLicences],
  output: { dir: "dist", cleanDir: true, chunkFileNames: "chunks/[name]-[hash].js" },
});

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
}
