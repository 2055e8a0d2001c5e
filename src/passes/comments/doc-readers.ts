import { defineIndex } from "../../languages/project-index.ts";
import { text } from "../../languages/text/language.ts";

export interface DocReaders {
  /** Whether a linter or generator that the project has set up wants doc blocks, or turns them into something. */
  hasTool(language: "javascript" | "python"): boolean;
  /** Whether Python code that reads docstrings at run time could be given the definition of this name. */
  mayReadAtRunTime(name: string): boolean;
}

const settingsFile =
  /(^|\/)(package\.json|\.?(es|ox|ts)lint[^/]*|\.?(type|js)doc[^/]*|pyproject\.toml|\.?ruff\.toml|setup\.cfg|tox\.ini|\.flake8|\.?pylintrc|\.pydocstyle[^/]*|\.pre-commit-config\.yaml|conf\.py|mkdocs\.yml)$/;

const tools = {
  javascript:
    /require-jsdoc|plugin-jsdoc|jsdoc\/|completed-docs|swagger-jsdoc|\btsoa\b|json-schema-generator|typescript-json-schema|"private" *: *true[^}]*"(recurse|destination)"/,
  python:
    /pydocstyle|flake8.docstrings|interrogate|docstr.coverage|pydoclint|darglint|private.members|no-docstring-rgx|select *= *\[[^\]]*["'](D\d*|DOC\d*|ALL)["']/,
};
const readsDocstring = /\.__doc__\b(?! *=[^=])|\bgetdoc\(|["']__doc__["']|\bpydoc\b/;

export const docReaders = defineIndex({
  name: "doc-readers",
  language: text,
  collect: () => null,
  build({ tree }): DocReaders {
    const files = [...tree.files.values()];
    const settings = files.filter(({ path }) => settingsFile.test(path));
    const readers = files.filter((file) => file.path.endsWith(".py") && readsDocstring.test(file.text));
    const hasTool = (pattern: RegExp): boolean => settings.some((file) => pattern.test(file.text));
    const answers = { javascript: hasTool(tools.javascript), python: hasTool(tools.python) };

    const namedByReaders = new Set(readers.flatMap((file) => file.text.match(/\w+/g) ?? []));
    const listsMembers = readers.some((file) => /\b(dir|vars|getmembers|getattr)\(|__dict__/.test(file.text));

    return {
      hasTool: (language) => answers[language],
      mayReadAtRunTime: (name) => listsMembers || namedByReaders.has(name),
    };
  },
});
