import { maskSecrets } from "../../languages/text/secrets.ts";

const maxLength = 70;

/** The start of some code, fit to be quoted in a reason: one line, with no secrets or control characters. */
export function excerpt(code: string): string {
  const characters = [
    ...maskSecrets(code)
      .replace(/[\s\p{Cc}\p{Cf}`]+/gu, " ")
      .trim(),
  ];
  return `\`${characters.slice(0, maxLength).join("")}${characters.length > maxLength ? "…" : ""}\``;
}
