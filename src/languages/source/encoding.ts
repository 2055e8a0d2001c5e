import { isUtf8 } from "node:buffer";
import type { SourceFile } from "./source-tree.ts";

export const maxFileBytes = 2 * 1024 * 1024;
const byteOrderMark = "\uFEFF";

export type DecodedText = Pick<SourceFile, "text" | "hasBom" | "unread" | "readOnly">;

export const unreadText = {
  binary: { text: "", hasBom: false, unread: "it is binary" },
  symlink: { text: "", hasBom: false, unread: "it is a symbolic link" },
  tooLarge: { text: "", hasBom: false, unread: `it is larger than ${maxFileBytes / 1024 / 1024} MiB` },
  forbidden: { text: "", hasBom: false, unread: "it cannot be read" },
} satisfies Record<string, DecodedText>;

export function decodeText(bytes: Buffer): DecodedText {
  const utf16 = decodeUtf16(bytes);
  if (utf16 !== undefined) return { text: utf16, hasBom: true, readOnly: "it is UTF-16, not UTF-8" };
  if (bytes.subarray(0, 8000).includes(0)) return unreadText.binary;
  if (!isUtf8(bytes)) return { text: bytes.toString("latin1"), hasBom: false, readOnly: "it is not valid UTF-8" };

  const raw = bytes.toString("utf8");
  const hasBom = raw.startsWith(byteOrderMark);
  const text = hasBom ? raw.slice(1) : raw;
  return /\r(?!\n)/.test(text) ? { text, hasBom, readOnly: "it has bare carriage returns" } : { text, hasBom };
}

export function encodeText({ text, hasBom }: Pick<SourceFile, "text" | "hasBom">): Buffer {
  return Buffer.from(hasBom ? byteOrderMark + text : text, "utf8");
}

function decodeUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || bytes.length % 2 === 1) return undefined;

  const mark = bytes.readUInt16BE(0);
  if (mark === 0xfffe) return bytes.toString("utf16le", 2);
  return mark === 0xfeff ? Buffer.from(bytes).swap16().toString("utf16le", 2) : undefined;
}
