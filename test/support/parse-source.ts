import type { Language, ParsedFile } from "../../src/languages/language.ts";
import { createSourceFile } from "../../src/languages/source/source-file.ts";
import { dedent } from "./rule-tester.ts";

export async function parseSource<File extends ParsedFile>(language: Language<File>, path: string, code: string) {
  const parse = await language.loadParser();
  const file = parse(createSourceFile(path, { text: dedent(code), hasBom: false }));
  if ("unparsed" in file) throw new Error(file.unparsed);
  return file;
}
