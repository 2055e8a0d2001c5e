import { foldersAbove } from "../../../utils/paths.ts";
import { defineIndex } from "../../project-index.ts";
import type { JsFile } from "../file.ts";
import { javascript } from "../language.ts";
import { keyName } from "../syntax/syntax.ts";
import { type FormatterSettings, readFormatterSettings } from "./formatter-settings.ts";
import type { Layout } from "./layout.ts";

const defaultWidth = 80;
const widestUsualWidth = 140;

export const formatting = defineIndex({
  name: "formatting",
  language: javascript,
  collect: (file: JsFile) => (/(^|\/)(\.prettierrc|prettier\.config)\.\w+$/.test(file.path) ? settingsIn(file) : null),
  build({ facts, tree }) {
    return {
      layoutOf(path: string): Layout {
        const found = foldersAbove(path).flatMap((folder) => readFormatterSettings(tree, facts, folder, path));
        const formatter = found.find((settings) => settings.source === "formatter");
        const applicable = [formatter, ...found.filter((settings) => settings.source === "editor")];
        const width = applicable.find((settings) => settings?.width)?.width;

        return {
          isEnforced: found.some((settings) => settings.source !== "editor"),
          width: width ?? defaultWidth,
          maxWidth: width ?? (formatter?.isPartial ? widestUsualWidth : defaultWidth),
          tabWidth: applicable.find((settings) => settings?.tabWidth)?.tabWidth ?? 2,
        };
      },
    };
  },
});

function settingsIn(file: JsFile): FormatterSettings {
  const numberAt = (key: string): number | undefined => {
    const value = file.nodes("Property").find((property) => keyName(property) === key)?.value;
    return value?.type === "Literal" && typeof value.value === "number" ? value.value : undefined;
  };
  const isPartial = file.nodes("SpreadElement").length > 0 || file.nodes("ObjectExpression").length === 0;
  return { source: "formatter", width: numberAt("printWidth"), tabWidth: numberAt("tabWidth"), isPartial };
}
