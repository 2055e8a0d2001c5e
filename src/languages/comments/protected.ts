import { isDirective } from "./directives.ts";

/** Each reads as the end of "the comment is …". */
export type Protection =
  | "marked to be kept"
  | "a tool directive"
  | "a licence or compliance notice"
  | "a note of open work"
  | "a reference"
  | "a doc tag with a meaning"
  | "a reason or warning";

const marker = /slopfix-ignore|\bKEEP\b|\b([Ii]ntentional|INTENTIONAL|[Dd]eliberate|[Oo]n purpose|[Bb]y design)/;
const licence =
  /copyright|©|\(c\) ?\d|\blicen[cs]|spdx-|all rights reserved|@preserve|patent|proprietary|confidential|\b(gdpr|hipaa|ccpa|pci|sox|soc ?2|fips|fedramp|complian(ce|t))\b|\b(adapted|copied|taken|ported|derived|borrowed) from\b/i;
const openWork = /\b(todo|fixme|xxx|tbd|wip|hack|kludge)\b|\bto-do\b/i;
const shoutedNote = /\b(BUG|NOTE|NB|WARN(ING)?|IMPORTANT|SECURITY|CAUTION|DANGER|PERF|REVIEW|OPTIMIZE|DEPRECATED)\b/;
const reference =
  /\b[a-z]+:\/\/\S|\bwww\.|\b(?!(UTF|SHA|AES|UCS)-)[A-Z][A-Z\d]+-\d+\b|(?<![&\w])#\d+\b|\w#\d{2,}|\b([Gg]h|bpo)-\d+|\b(RFC|PEP|ISO|[Ii]ssue|[Bb]ug|PR|[Tt]icket) ?\d+|\b[Ss]ee\b|§/;
const meaningfulTag =
  /(^|[\s*{/])@(?!(param|arg|argument|returns?|description|desc|summary|function|func|method|async)\b)[a-z]|@(param|arg|argument|returns?)\s*\{|>>>|^\s*\.\. [\w-]+::|:(raises?|type|rtype|meta)\b/im;
const reason =
  /\b(because|since|otherwise|so (that|we|it|the|they|you)|in order to|due to|(to|and) (avoid|prevent)|avoids|prevents|work-?around|unless|must|never|cannot|can't|won't|don't|do not|instead|rather than|even (if|though|when)|although|however|careful|beware|caveat|gotcha|assumes?|invariant|race|deadlock|compat\w*|for now|temporar(y|ily)(?= *[:,.]| *$)|needed|required (by|for|to)|why)\b|\b(note|n\.b\.|warning|important|security|reason|rationale)( that|:)/i;

const importNarration =
  /^\W*import(ing)?( (all|the|any|other|needed|required|necessary))* (librar(y|ies)|(module|package)s?|dependencies)( needed| required)?\W*$/i;

const prosePatterns: [Protection, RegExp][] = [
  ["a licence or compliance notice", licence],
  ["a note of open work", openWork],
  ["a reference", reference],
  ["a doc tag with a meaning", meaningfulTag],
  ["a reason or warning", shoutedNote],
  ["a reason or warning", reason],
];

/**
 * Why a comment or docstring in any language must never be removed, if there is such a reason. Give it with its
 * delimiters. A run of line comments may be given as one text.
 */
export function protectionOf(comment: string): Protection | undefined {
  if (marker.test(comment)) return "marked to be kept";
  if (isDirective(comment)) return "a tool directive";
  if (onlyNarratesImport(comment)) return undefined;
  return prosePatterns.find(([, pattern]) => pattern.test(comment))?.[0];
}

/** "Import needed libraries" has the word of a reason, and gives none. */
export function onlyNarratesImport(comment: string): boolean {
  return importNarration.test(comment);
}
