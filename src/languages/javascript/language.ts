import type { Language } from "../language.ts";
import type { JsFile, Node } from "./file.ts";
import { nodesAround } from "./syntax/walk.ts";

export const javascript: Language<JsFile> = {
  name: "javascript",
  handles: (path) => /\.([cm]?[jt]s|[jt]sx)$/.test(path),
  loadParser: async () => (await import("./parse/parse.ts")).parseJavaScript,
  constructAt: (file, offset) => nodesAround(file.program, offset).find((node) => node.start === offset),
  ownerAt: (file, offset) => nodesAround(file.program, offset).flatMap(declaredName).join("."),
};

function declaredName(node: Node): string[] {
  const name = "id" in node ? node.id : "key" in node ? node.key : undefined;
  return name && "name" in name && typeof name.name === "string" ? [name.name] : [];
}
