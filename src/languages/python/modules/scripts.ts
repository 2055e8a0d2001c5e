import { nameSet } from "../../../utils/name-set.ts";
import { namedChildren } from "../../tree-sitter/parse.ts";
import type { PyFile } from "../language.ts";
import { importsOf, qualifiedName } from "../scopes/imports.ts";
import { fieldText } from "../syntax/syntax.ts";
import { topLevelOf } from "./standard-library.ts";

const commandLineLibraries = nameSet(
  "argparse optparse getopt click typer fire docopt cleo cyclopts cmd curses invoke",
);
const scriptFolder = /(^|\/)(scripts?|bin|cli|cmd|commands?|tools?|examples?|demos?|samples?|bench(marks?)?|docs?)\//;
const scriptName = /(^|\/)(__main__|_?main|_?cli|\w+_cli|cli_\w+|manage|setup|noxfile|fabfile|tasks|run(_\w+)?)\.pyw?$/;

/** Whether the file itself shows that it is run as a program. */
export function isRunDirectly(file: PyFile): boolean {
  const hasMainGuard = namedChildren(file.root).some((node) => fieldText(file, node, "condition").includes("__main__"));
  const readsArguments =
    file.text.includes("argv") && file.nodes("attribute").some((node) => qualifiedName(file, node) === "sys.argv");

  return (
    file.text.startsWith("#!") ||
    hasMainGuard ||
    readsArguments ||
    importsOf(file).some(({ module }) => commandLineLibraries.has(topLevelOf(module)))
  );
}

export function hasScriptPath(path: string): boolean {
  return scriptFolder.test(path) || scriptName.test(path);
}
