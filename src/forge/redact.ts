import { printable } from "../utils/text.ts";

/** The credentials that git sends for a token. */
export function basicCredentials(token: string, username = "x-access-token"): string {
  return Buffer.from(`${username}:${token}`).toString("base64");
}

/** What a server or git said, as one line that is safe to show. */
export function redact(text: string, token: string): string {
  const line = text
    .replaceAll(token, "***")
    .replaceAll(basicCredentials(token), "***")
    .replace(/(?<=:\/\/)[^/\s@]+@/g, "")
    .replace(/\s+/g, " ");
  return printable(line.trim()).slice(0, 600);
}
