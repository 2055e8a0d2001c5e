import { anyOf } from "../../utils/any-of.ts";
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
const licence = anyOf(
  {
    copyright: /copyright|©|\(c\) ?\d/,
    terms: /\blicen[cs]|spdx-|all rights reserved|@preserve|patent|proprietary|confidential/,
    regulation: /\b(gdpr|hipaa|ccpa|pci|sox|soc ?2|fips|fedramp|complian(ce|t))\b/,
    attribution: /\b(adapted|copied|taken|ported|derived|borrowed) from\b/,
  },
  "i",
);
const openWork = /\b(todo|fixme|xxx|tbd|wip|hack|kludge)\b|\bto-do\b/i;
const shoutedNote = /\b(BUG|NOTE|NB|WARN(ING)?|IMPORTANT|SECURITY|CAUTION|DANGER|PERF|REVIEW|OPTIMIZE|DEPRECATED)\b/;
const reference = anyOf({
  link: /\b[a-z]+:\/\/\S|\bwww\./,
  ticket: /\b(?!(UTF|SHA|AES|UCS)-)[A-Z][A-Z\d]+-\d+\b/,
  issueNumber: /(?<![&\w])#\d+\b|\w#\d{2,}|\b([Gg]h|bpo)-\d+/,
  namedDocument: /\b(RFC|PEP|ISO|[Ii]ssue|[Bb]ug|PR|[Tt]icket) ?\d+/,
  pointer: /\b[Ss]ee\b|§/,
});
const meaningfulTag = anyOf(
  {
    unusualTag:
      /(^|[\s*{/])@(?!(param|arg|argument|returns?|description|desc|summary|function|func|method|async)\b)[a-z]/,
    typedTag: /@(param|arg|argument|returns?)\s*\{/,
    doctest: />>>/,
    restDirective: /^\s*\.\. [\w-]+::/,
    sphinxField: /:(raises?|type|rtype|meta)\b/,
  },
  "im",
);
const reason = anyOf(
  {
    cause: /\b(because|since|otherwise|so (that|we|it|the|they|you)|in order to|due to)\b/,
    prevention: /\b((to|and) (avoid|prevent)|avoids|prevents|work-?around)\b/,
    constraint: /\b(unless|must|never|cannot|can't|won't|don't|do not)\b/,
    contrast: /\b(instead|rather than|even (if|though|when)|although|however)\b/,
    hazard: /\b(careful|beware|caveat|gotcha|assumes?|invariant|race|deadlock)\b/,
    need: /\b(compat\w*|for now|temporar(y|ily)(?= *[:,.]| *$)|needed|required (by|for|to)|why)\b/,
    label: /\b(note|n\.b\.|warning|important|security|reason|rationale)( that|:)/,
  },
  "i",
);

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
