import { parse, TomlError } from "smol-toml";
import { defineRule } from "../../../analysis/rule.ts";
import { isOnlyUsefulImported, mayProvide } from "../../../languages/python/modules/distributions.ts";
import { importGraph } from "../../../languages/python/modules/import-graph.ts";
import { text } from "../../../languages/text/language.ts";
import { mentions } from "../../../languages/text/mentions.ts";

interface Pyproject {
  project?: { dependencies?: unknown };
  tool?: { poetry?: { dependencies?: object } };
}

export const unusedDependency = defineRule({
  id: "unused-dependency",
  variant: "pyproject.toml",
  language: text,
  uses: { graph: importGraph, mentions },
  severity: "warning",
  description: "A run-time dependency in `package.json` or `pyproject.toml` that nothing uses.",
  example: {
    path: "pyproject.toml",
    before: '[project]\nname = "shop"\ndependencies = ["requests>=2", "rich"]\n',
    otherFiles: { "shop/show.py": "import rich\n" },
  },
  safety: [
    "Only well-known libraries that are of no use unless imported are reported: servers, drivers and plugins are not.",
    "A dependency with extras, or one that any file but documentation names, stays.",
  ],

  *check(file, { graph, mentions }) {
    if (!/(^|\/)pyproject\.toml$/.test(file.path)) return;

    const candidates = declaredIn(file.text).filter(isOnlyUsefulImported);
    const imported = candidates.length > 0 ? graph.namesImportedUnder(file.path.replace(/[^/]+$/, "")) : [];
    if (imported.length === 0) return;

    for (const name of candidates) {
      if (imported.some((module) => module.length > 2 && mayProvide(name, module))) continue;
      if (mentions.ofWord(name, file.path, [".md", ".rst", ".txt"])) continue;

      const start = Math.max(0, file.text.indexOf(name, file.text.indexOf("dependencies")));
      yield {
        span: { start, end: start + name.length },
        key: name,
        message: `\`${name}\` is declared and never imported.`,
      };
    }
  },
});

function declaredIn(toml: string): string[] {
  try {
    const { project, tool } = parse(toml) as Pyproject;
    const listed = Array.isArray(project?.dependencies) ? project.dependencies.map(String) : [];
    const names = listed.flatMap((requirement) => /^[\w.-]+(?![\w.[-])/.exec(requirement) ?? []);
    return [...names, ...Object.keys(tool?.poetry?.dependencies ?? {})];
  } catch (error) {
    if (error instanceof TomlError) return [];
    throw error;
  }
}
