import type { Language, ParsedFile, Parser } from "../language.ts";

const parse: Parser<ParsedFile> = (source) => ({ ...source, comments: [] });

/** Every file, as plain text. */
export const text: Language = {
  name: "text",
  handles: () => true,
  loadParser: async () => parse,
  constructAt: () => undefined,
  ownerAt: () => "",
};
