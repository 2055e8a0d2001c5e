import { loadDeclaredRoles } from "../config/ignore-files.ts";
import type { DecodedText } from "../languages/source/encoding.ts";
import { createSourceFile } from "../languages/source/source-file.ts";
import type { SourceTree } from "../languages/source/source-tree.ts";

export interface ReadFile {
  path: string;
  content: DecodedText;
}

export async function buildTree(root: string, projectPath: string, files: ReadFile[]): Promise<SourceTree> {
  const texts = new Map(files.map(({ path, content }) => [path, content.text]));
  const declaredRoleOf = await loadDeclaredRoles(root, projectPath, texts);

  const sources = files
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ path, content }) => createSourceFile(path, content, declaredRoleOf(path)));
  return { root, files: new Map(sources.map((source) => [source.path, source])) };
}
