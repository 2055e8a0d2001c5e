import { findSuppressions } from "../../analysis/suppressions.ts";
import { commentLines } from "../../languages/comments/comment-text.ts";
import { type Protection, protectionOf } from "../../languages/comments/protected.ts";
import type { Language } from "../../languages/language.ts";
import { lineEnd, lineStart, startsLine } from "../../languages/source/lines.ts";
import { contains, type Span, textOf } from "../../languages/source/span.ts";
import { descendants } from "../../languages/syntax/code.ts";
import { isConstructType, isStatement } from "../../languages/syntax/kinds.ts";
import type { View } from "../../languages/syntax/view.ts";
import { text as plainText } from "../../languages/text/language.ts";
import { groupAdjacent } from "../../utils/group-by.ts";
import { surplus } from "../../utils/tally.ts";
import { type Edit, type EditedFile, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";

interface ProtectedComment extends Span {
  lines: string[];
  protection: Protection | "read by the program";
}

export function keepsProtectedComments({ pass, files }: Edit): string | undefined {
  const everywhere = new Set(files.flatMap(({ after }) => commentTextIn(after)));

  return firstOf(files, ({ path, before, after, removed }) => {
    const comments = protectedComments(before);
    const lost = new Set(
      surplus(
        comments.flatMap(({ lines }) => lines),
        commentTextIn(after),
      ),
    );

    return firstOf(comments, (comment) => {
      // A comment inside code that moves, or that is merged with its copy, may turn up elsewhere.
      const travels = removed.some((node) => contains(node, comment) || isDirectlyAbove(before, comment, node));
      const mayMove = travels && comment.protection !== "a licence or compliance notice";
      // Tags and docstrings describe their declaration or parameter, and mean nothing once that is gone.
      const onlyDescribes =
        comment.protection === "a doc tag with a meaning" || comment.protection === "read by the program";
      const goesWithSubject = (line: string): boolean =>
        onlyDescribes && (travels || (pass === "over-engineering" && /^(@param|:param|:type)\b/.test(line)));

      const isKept = (line: string): boolean => !lost.has(line) || (mayMove && everywhere.has(line));
      const line = comment.lines.find((each) => !isKept(each) && !goesWithSubject(each));
      return line && `it removes or changes a comment in ${path} that is ${comment.protection}: ${excerpt(line)}`;
    });
  });
}

export function strandsNoComment({ files }: Edit): string | undefined {
  return firstOf(files, (file) => {
    const [moved] = surplus(directivesIn(file.after), directivesIn(file.before));
    if (moved !== undefined && !travelledWithItsCode(moved, files)) {
      return `it adds a suppression or directive in ${file.path}, or puts one on other code: ${excerpt(moved)}`;
    }

    const stranded = strandedComment(file);
    return stranded && `it removes the code in ${file.path} that this comment is about: ${excerpt(stranded)}`;
  });
}

export function keepsMarkedCode({ files }: Edit): string | undefined {
  return firstOf(files, ({ path, before, after }) =>
    firstOf(markedRegions(before), (region) => {
      const marked = textOf(before.file, region).trim();
      const survives = after.file.text.split(marked).length >= before.file.text.split(marked).length;
      return survives ? undefined : `it changes code in ${path} that is marked to be kept: ${excerpt(marked)}`;
    }),
  );
}

/** Every line of every comment, without delimiters or indentation. */
export function commentTextIn(view: View): string[] {
  return view.comments.flatMap((comment) => linesOf(view, comment));
}

function linesOf({ file }: View, comment: Span): string[] {
  return commentLines(textOf(file, comment))
    .map((line) => line.trim())
    .filter(Boolean);
}

function protectedComments(view: View): ProtectedComment[] {
  const continues = (above: Span, below: Span): boolean =>
    startsLine(view.file.text, above.start) && isDirectlyAbove(view, above, below);

  return groupAdjacent(view.comments, continues).flatMap((run) => {
    const span = { start: run[0]?.start ?? 0, end: run.at(-1)?.end ?? 0 };
    const isLive = view.liveComments.some((live) => contains(span, live));
    const protections = [span, ...run].map((each) => protectionOf(textOf(view.file, each)));
    const protection = isLive ? "read by the program" : protections.find(Boolean);

    // A directive stands alone; a sentence that runs over several line comments does not.
    const isDirectiveRun = protection === "a tool directive" && run.length > 1;
    const kept = run.filter((_, index) => !isDirectiveRun || protections[index + 1]);
    const lines = (kept.length > 0 ? kept : run).flatMap((comment) => linesOf(view, comment));
    if (!protection) return [];
    return [
      { ...span, lines: protection === "a doc tag with a meaning" ? withoutPlainSummary(lines) : lines, protection },
    ];
  });
}

// Tags do not protect the prose above them.
function withoutPlainSummary(lines: string[]): string[] {
  const firstTag = lines.findIndex((line) => line.startsWith("@"));
  const isPlain = firstTag > 0 && !protectionOf(`/** ${lines.slice(0, firstTag).join("\n")} */`);
  return isPlain ? lines.slice(firstTag) : lines;
}

function isDirectlyAbove({ file }: View, above: Span, below: Span): boolean {
  return above.end <= below.start && /^[ \t]*\r?\n[ \t]*$/.test(file.text.slice(above.end, below.start));
}

/** Each directive as written and, for one that applies to a single statement, how that statement starts. */
function directivesIn(view: View): string[] {
  const { text } = view.file;

  return view.comments.flatMap((comment) => {
    const written = textOf(view.file, comment);
    const protection = protectionOf(written);
    if (protection !== "a tool directive" && protection !== "marked to be kept") return [];

    const appliesToNextLine = /next|@ts-(ignore|expect)|(biome|prettier|istanbul|c8|v8)[- ]ignore|__PURE__/.test(
      written,
    );
    const subject = startsLine(text, comment.start)
      ? appliesToNextLine && text.slice(comment.end, lineEnd(text, lineEnd(text, comment.end) + 2))
      : text.slice(lineStart(text, comment.start), comment.start);
    return [`${written.replace(/\s+/g, " ")} ${(subject || "").trim()}`];
  });
}

function travelledWithItsCode(directive: string, files: EditedFile[]): boolean {
  const count = (side: "before" | "after"): number =>
    files.flatMap((file) => directivesIn(file[side])).filter((each) => each === directive).length;
  return count("after") <= count("before");
}

function strandedComment({ before, after, removed, added }: EditedFile): string | undefined {
  if (added.length > 0) return undefined;

  const remaining = new Set(commentTextIn(after));
  const statements = removed.filter((node) => isStatement(node) && !before.isImport(node));
  return protectedComments(before).find(
    (comment) =>
      comment.protection !== "a licence or compliance notice" &&
      comment.start > 0 &&
      comment.lines.some((line) => remaining.has(line)) &&
      statements.some((node) => isDirectlyAbove(before, comment, node)),
  )?.lines[0];
}

function markedRegions(view: View): Span[] {
  const language: Language = {
    ...plainText,
    constructAt: (_, offset) =>
      descendants(view.root, (node) => offset < node.start || node.end <= offset).find(
        (node) => node.start === offset && node.parent && isConstructType(node.type),
      ),
  };
  const comments = view.comments.map(({ start, end }) => ({
    start,
    end,
    value: commentLines(view.file.text.slice(start, end)).join("\n"),
    kind: "line" as const,
  }));
  return findSuppressions(language, { ...view.file, comments }).map(({ region }) => region);
}
