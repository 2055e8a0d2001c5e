import type { Comment, Language, ParsedFile } from "../languages/language.ts";
import { endsLine, lineEnd, lineStart, startsLine } from "../languages/source/lines.ts";
import { overlaps, type Span } from "../languages/source/span.ts";
import type { Finding } from "./finding.ts";

export interface Suppression {
  /** A directive is a `slopfix-ignore` comment; a marker is a comment that says `KEEP` or `intentional`. */
  kind: "directive" | "marker";
  comment: Span;
  region: Span;
  /** The words that follow the directive, up to its reason. They narrow it only if they all name rules. */
  names: string[];
}

const directivePattern = /(?<![`\w-])slopfix-ignore(?:-(file|start|end|next-line|line))?(?![\w-])(.*)/;
const markerPattern = /(?<!`)\b(KEEP\b|[Ii]ntentional|INTENTIONAL)/;

export function findSuppressions(language: Language, file: ParsedFile): Suppression[] {
  const marked = file.comments.filter(({ value }) => directivePattern.test(value) || markerPattern.test(value));
  if (marked.length === 0) return [];

  const suppressions: Suppression[] = [];
  const openBlocks: Suppression[] = [];

  for (const comment of marked) {
    const [directive, extent, rest = ""] = directivePattern.exec(comment.value) ?? [];
    if (extent === "end") {
      const block = openBlocks.pop();
      if (block) block.region.end = comment.end;
      continue;
    }

    const words = rest.replace(/^\s*:/, "");
    const [list = ""] = words.split(/\s--\s|:\s|(?<=\])/);
    const suppression: Suppression = {
      kind: directive ? "directive" : "marker",
      comment: { start: comment.start, end: comment.end },
      region: regionOf(language, file, comment, extent),
      names: list.split(/[\s,[\]]+/).filter(Boolean),
    };
    suppressions.push(suppression);
    if (extent === "start") openBlocks.push(suppression);
  }
  return suppressions;
}

export function suppresses(suppression: Suppression, finding: Finding, ruleIds: ReadonlySet<string>): boolean {
  const { names, region } = suppression;
  // A misspelt rule or a sentence protects the code from every rule, not from none.
  const isNarrowed = names.length > 0 && names.every((name) => ruleIds.has(name));
  if (isNarrowed && !names.includes(finding.rule)) return false;

  if (finding.fix?.deletesFile) return true;
  if (!finding.fix && !finding.agent) return region.start <= finding.span.start && finding.span.start < region.end;
  return [finding.span, ...(finding.fix?.edits ?? [])].some((span) => overlaps(span, region));
}

function regionOf(language: Language, file: ParsedFile, comment: Comment, extent: string | undefined): Span {
  const { text } = file;
  if (extent === "file") return { start: 0, end: text.length };
  if (extent === "start") return { start: comment.start, end: text.length };

  const start = lineStart(text, comment.start);
  const standsAlone = startsLine(text, comment.start) && endsLine(text, comment.end);
  const code = nextCode(file, standsAlone ? comment.end : start);
  const construct = language.constructAt(file, code);
  const end = Math.max(lineEnd(text, Math.max(code, comment.end)), construct?.end ?? 0);
  const isLastInBlock = standsAlone && "})]".includes(text.charAt(code));

  // A marker inside an otherwise empty block speaks of that block, which starts on the line above.
  return { start: isLastInBlock && start > 0 ? lineStart(text, start - 1) : start, end };
}

function nextCode({ text, comments }: ParsedFile, from: number): number {
  const skipSpace = (offset: number): number => text.length - text.slice(offset).trimStart().length;

  let offset = skipSpace(from);
  for (const comment of comments) {
    if (comment.start === offset) offset = skipSpace(comment.end);
  }
  return offset;
}
