import { readFile } from "node:fs/promises";
import { decodeText } from "../languages/source/encoding.ts";
import { messageOf, SlopfixError } from "../utils/errors.ts";

/** A file that the user wrote, with LF line ends, whatever editor saved it. Undefined if it does not exist. */
export async function readUserFile(path: string): Promise<string | undefined> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return undefined;
    throw new SlopfixError(`Cannot read ${path}: ${messageOf(error)}`);
  });
  if (!bytes) return undefined;

  const { text, unread } = decodeText(bytes);
  if (unread) throw new SlopfixError(`${path} is not text. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, "\n");
}
