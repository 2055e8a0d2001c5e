import { memoize } from "../../../utils/memoize.ts";
import { defineIndex } from "../../project-index.ts";
import { text } from "../../text/language.ts";
import { mayProvide } from "./distributions.ts";
import { filesByTerm } from "./module-paths.ts";

const manifestName =
  /(^|\/)(pyproject\.toml|setup\.(py|cfg)|Pipfile|(conda|environment)[\w.-]*\.ya?ml|[\w.-]*requirements[\w./-]*\.(txt|in))$/;
const listsDependencies = /dependencies|install_requires|\[packages\]/;

export const dependencies = defineIndex({
  name: "python-dependencies",
  language: text,
  collect: () => null,
  build({ tree }) {
    const manifests = [...tree.files.values()].filter(({ path }) => manifestName.test(path));
    const folders = manifests
      .filter((each) => /\.(txt|in)$/.test(each.path) || listsDependencies.test(each.text))
      .map(({ path }) => path.replace(manifestName, "$1"));
    // Manifests come in too many dialects to parse them all, and a word too many only hides a finding.
    const words = [...new Set(manifests.flatMap((each) => each.text.match(/[A-Za-z][\w.-]*/g) ?? []))];
    const namesakes = filesByTerm(tree.files, ({ path }) => path.split("/").map((part) => part.split(".")[0] ?? ""));
    const isUnprovided = memoize(
      (module: string) => namesakes(module).length === 0 && !words.some((word) => mayProvide(word, module)),
    );

    return {
      /** Whether dependencies are listed for the file and neither they nor any file or folder can be this module. */
      isUndeclared(path: string, module: string): boolean {
        return isUnprovided(module) && folders.some((folder) => path.startsWith(folder));
      },
    };
  },
});
