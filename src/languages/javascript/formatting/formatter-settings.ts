import { createRequire } from "node:module";
import { posix } from "node:path";
import { perFile } from "../../source/per-file.ts";
import type { SourceFile, SourceTree } from "../../source/source-tree.ts";
import { pathInside } from "../modules/resolve/paths.ts";

export interface FormatterSettings {
  /** A formatter's own file, `.editorconfig`, or only a dependency on a formatter. */
  source: "formatter" | "editor" | "dependency";
  width?: number | undefined;
  tabWidth?: number | undefined;
  /** It extends settings that are kept elsewhere. */
  isPartial?: boolean;
}

type Reader = (data: unknown, path: string) => FormatterSettings | undefined;

// Most runs never ask for a layout, so the parsers load on first use.
const load = createRequire(import.meta.url);
const settingsOf = perFile(parseSettings);

const prettierFiles = ["", ".json", ".json5", ".yaml", ".yml", ".toml"].map((ending) => `.prettierrc${ending}`);
const scriptFiles = ["js", "cjs", "mjs", "ts", "cts", "mts"].flatMap((ending) => [
  `.prettierrc.${ending}`,
  `prettier.config.${ending}`,
]);
const readers: [string, Reader][] = [
  ["package.json", fromManifest],
  ...[...prettierFiles, ".oxfmtrc.json"].map((name): [string, Reader] => [name, fromPrettier]),
  ["biome.json", fromBiome],
  ["biome.jsonc", fromBiome],
  [".editorconfig", fromEditorConfig],
];

/** What the files in `folder` say about formatting `path`. `scripts` holds the settings that are written as code. */
export function readFormatterSettings(
  tree: SourceTree,
  scripts: ReadonlyMap<string, FormatterSettings | null>,
  folder: string,
  path: string,
): FormatterSettings[] {
  const fromData = readers.map(([name, read]) => {
    const file = tree.files.get(posix.join(folder, name));
    return file && read(settingsOf(file), pathInside(folder, path));
  });
  const fromScripts = scriptFiles.map((name) => scripts.get(posix.join(folder, name)));
  return [...fromData, ...fromScripts].flatMap((settings) => settings ?? []);
}

function parseSettings({ path, text }: SourceFile): unknown {
  try {
    if (path.endsWith(".editorconfig")) return text;
    if (path.endsWith(".toml")) return load("smol-toml").parse(text);
    return /\.jsonc?$/.test(path) ? load("jsonc-parser").parse(text) : load("yaml").parse(text, { logLevel: "error" });
  } catch {
    // The formatter is still in use, at a width that is not known.
    return "unreadable";
  }
}

function fromManifest(manifest: unknown, path: string): FormatterSettings | undefined {
  const prettier = at(manifest, "prettier");
  if (prettier) return fromPrettier(prettier, path);

  const hasPrettier = at(manifest, "devDependencies", "prettier") ?? at(manifest, "dependencies", "prettier");
  return hasPrettier ? { source: "dependency" } : undefined;
}

function fromPrettier(config: unknown, path: string): FormatterSettings {
  const overrides = [at(config, "overrides")].flat().filter((override) => matches(at(override, "files"), path));
  const layers = [...overrides.map((override) => at(override, "options")).reverse(), config];
  return {
    source: "formatter",
    width: firstNumber(layers, "printWidth"),
    tabWidth: firstNumber(layers, "tabWidth"),
    isPartial: typeof config === "string",
  };
}

function fromBiome(config: unknown): FormatterSettings | undefined {
  const layers = [at(config, "javascript", "formatter"), at(config, "formatter")];
  if ((at(layers[0], "enabled") ?? at(layers[1], "enabled")) === false) return undefined;

  return {
    source: "formatter",
    width: firstNumber(layers, "lineWidth"),
    tabWidth: firstNumber(layers, "indentWidth"),
    isPartial: at(config, "extends") !== undefined,
  };
}

function fromEditorConfig(text: unknown, path: string): FormatterSettings {
  const values: Record<string, number> = {};
  let applies = false;
  for (const line of String(text).split("\n")) {
    const [, section] = /^\s*\[(.+)\]\s*$/.exec(line) ?? [];
    const [, key, value] = /^\s*(\w+)\s*=\s*(\d+)/.exec(line) ?? [];
    if (section) applies = matches(section.replace(/^\//, ""), path);
    if (applies && key) values[key] = Number(value);
  }
  return { source: "editor", width: values.max_line_length, tabWidth: values.tab_width ?? values.indent_size };
}

function matches(globs: unknown, path: string): boolean {
  const isMatch = (glob: string): boolean =>
    load("picomatch")(glob, { dot: true, basename: !glob.includes("/") })(path);
  return [globs].flat().some((glob) => typeof glob === "string" && glob !== "" && isMatch(glob));
}

function firstNumber(layers: unknown[], key: string): number | undefined {
  return layers.map((layer) => at(layer, key)).find((value) => typeof value === "number");
}

function at(data: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (typeof value === "object" && value ? Reflect.get(value, key) : undefined), data);
}
