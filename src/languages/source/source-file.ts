import { shortHash } from "../../utils/hash.ts";
import type { DecodedText } from "./encoding.ts";
import { roleOf } from "./file-roles.ts";
import type { SourceFile } from "./source-tree.ts";

export function createSourceFile(path: string, content: DecodedText, role = roleOf(path, content.text)): SourceFile {
  return { ...content, path, role, hash: shortHash(path, role, content.text, content.unread ?? "") };
}

export function withText(file: SourceFile, text: string): SourceFile {
  return createSourceFile(file.path, { text, hasBom: file.hasBom }, file.role);
}
