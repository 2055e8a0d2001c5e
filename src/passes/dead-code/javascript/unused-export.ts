import { defineRule, type Report } from "../../../analysis/rule.ts";
import type { JsFile } from "../../../languages/javascript/file.ts";
import { formatting } from "../../../languages/javascript/formatting/formatting.ts";
import { javascript } from "../../../languages/javascript/language.ts";
import {
  type ExportSite,
  exportSites,
  removeExport,
} from "../../../languages/javascript/modules/edits/export-sites.ts";
import { isNeededHere } from "../../../languages/javascript/modules/facts/kept-exports.ts";
import { type ModuleGraph, moduleGraph } from "../../../languages/javascript/modules/graph.ts";

export const unusedExport = defineRule({
  id: "unused-export",
  language: javascript,
  severity: "warning",
  description: "An export that no file imports, that its own file does not use, and that is not public API.",
  example: {
    path: "src/time.js",
    before: "export const minutes = (seconds) => seconds / 60;\n\nexport const hours = (seconds) => seconds / 3600;\n",
    after: "export const minutes = (seconds) => seconds / 60;\n",
    otherFiles: {
      "package.json": '{ "name": "clock", "exports": "./src/index.js" }\n',
      "src/index.js": 'export { minutes } from "./time.js";\n',
    },
  },
  safety: [
    "No entry of a package, framework or tool offers it, and no file imports it, tests and generated files included.",
    "No other text file names it or its file, and no computed import, glob or folder read may reach the file.",
    "It is removed only where the world is closed: the package is private or has an exports map, its entries were found, every file parses and every import resolves.",
    "Defining it has no effect, and a re-export goes only if loading its module has none.",
    "Feature flags, and exports tagged `@public`, `@api` or `@deprecated`, stay.",
  ],
  commit: {
    subject: "remove unused exports",
    why: "They are not public API, and nothing in the repository imports or names them.",
  },
  uses: { graph: moduleGraph, formatting },
  *check(file, { graph, formatting }) {
    if (graph.fileUse(file.path) !== "used" || graph.usesAllExports(file.path)) return;

    const sites = exportSites(file);
    const unused = sites.filter((site) => isUnwanted(file, graph, site) && !isNeededHere(file, site));
    // Such a file is better deleted than emptied, which happens once nothing passes its exports on.
    const isWhollyUnused =
      unused.length === sites.length && file.program.body.every(({ type }) => type.endsWith("Declaration"));

    for (const site of unused) {
      const { claim, ...report } = reportOn(site);
      const doubt = graph.doubtAbout(file.path) ?? loadDoubt(file, graph, site);
      const isPassedOn = graph.exportUse(file.path, site.name) === "re-exported";

      if (doubt) yield { ...report, message: `${claim}; it stays because ${doubt}.` };
      else if (isPassedOn) yield { ...report, message: `${claim}, only exported again.` };
      else {
        const fix = isWhollyUnused ? undefined : removeExport(file, site, formatting.layoutOf(file.path));
        yield { ...report, message: `${claim}.`, fix };
      }
    }
  },
});

// A barrel may list more than is taken from it, so a re-export counts only if it is all that keeps its subject.
function isUnwanted({ path }: JsFile, graph: ModuleGraph, { name, from }: ExportSite): boolean {
  if (graph.exportUse(path, name) === "used") return false;
  if (!from) return true;
  if (name === "*") return graph.offersNothingUsed(path, from.specifier);

  const origins = graph.resolve(path, from.specifier);
  return origins.length > 0 && origins.every((origin) => graph.isOnlyPassedOn(origin, from.imported));
}

function loadDoubt({ path }: JsFile, graph: ModuleGraph, { from, statements }: ExportSite): string | undefined {
  const isTypeOnly = statements.every((statement) => "exportKind" in statement && statement.exportKind === "type");
  return from && !isTypeOnly ? graph.effectOfImport(path, from.specifier)?.reason : undefined;
}

function reportOn({ name, statements, item, from }: ExportSite): Pick<Report, "span" | "key"> & { claim: string } {
  const span = item?.node ?? statements[0] ?? { start: 0, end: 0 };
  if (name === "*")
    return { span, key: from?.specifier, claim: `Nothing that ${from?.specifier} exports is ever imported` };

  return { span, key: name, claim: `${name === "default" ? "The default export" : `\`${name}\``} is never imported` };
}
