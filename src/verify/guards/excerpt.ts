import { maskSecrets } from "../../languages/text/secrets.ts";

const longest = 70;

/** The start of some code, fit to be quoted in a reason: one line, with no secrets or control characters. */
export function excerpt(code: string): string {
  const characters = [
    ...maskSecrets(code)
      .replace(/[\s\p{Cc}\p{Cf}`]+/gu, " ")
      .trim(),
  ];
  return `\`${characters.slice(0, longest).join("")}${characters.length > longest ? "…" : ""}\``;
}
