import { defineRule, type Rule } from "../../../analysis/rule.ts";
import type { ParsedFile } from "../../../languages/language.ts";
import { type Span, textOf, within } from "../../../languages/source/span.ts";
import { nameSet } from "../../../utils/name-set.ts";
import { commentPassages, firstMatch, type Prose } from "./prose.ts";

const todo = /(?<=^\s*(?:\/\/+|\/?\*+|#+)\s*@?)(?:TODO|FIXME)\b/im;
const methodPromise = /\btodo\b|not yet implemented|implemented yet/i;
const functionPromise =
  /\btodo\b|^\W*((method |function )?not (yet )?|un)implemented|implemented yet|NotImplemented\w*(\(\))?$/i;
const ticket = /#\d+|\b[A-Z][A-Z\d]+-\d+\b|\bgh-\d+|https?:\/\/|\b(?:TODO|FIXME) ?\([^)]+\)/;
const emptyWords = nameSet(`
  a add all and another be better broken bug case cases check clean cleanup code edge error errors finish fix for
  function handle handling here implement implementation improve is it later logic make maybe me method more needed
  needs now optimise optimize performance proper properly refactor rest review should some something stuff that the
  this to up update validation work
`);
const admission = new RegExp(
  [
    "in (a )?real(-world)? (implementation|app|application|system|scenario)",
    "(real|actual|full|production) implementation (would|will|goes|should go)",
    "in (production|practice|reality),? (this|we|you|it)('d| would) (call|use|be (called|replaced|loaded|implemented|fetched|stored)|\\w+ (the )?(real|actual)|check|connect|integrate|query|send|load|fetch)",
    "in production,? would",
    "(placeholder|stub|dummy) (implementation|for now|logic|for (actual|real))",
    "(is|just) a (placeholder|stub) (for now|[-,] (would|real|actual))",
    "for now,? (just |we )?(return|use) (an? )?(mock|dummy|fake|placeholder|hard-?coded)",
    "simulated? [\\w ]{0,30}for now",
    "(?<=(//|#|\\*) )(your|implementation|add your) (code |logic |implementation )?(goes )?here",
    "\\.\\.\\. ?(rest of (the )?(code|implementation|function|file)|existing code)",
  ]
    .map((phrase) => `(?<![\\w-])${phrase}\\b`)
    .join("|"),
  "i",
);

export function vagueTodoRule<File extends ParsedFile>({ language, exampleWith }: Prose<File>): Rule {
  return defineRule({
    id: "vague-todo",
    language,
    severity: "info",
    description: "A TODO or FIXME that does not say what is left to do.",
    example: exampleWith("TODO: fix this later"),
    safety: ["One with a ticket, a link, an owner or any word of substance is left alone."],
    *check(file) {
      for (const passage of commentPassages(file)) {
        const marker = firstMatch(file, passage, todo);
        if (marker && isVague(file, passage)) {
          yield { span: marker, message: "This note does not say what is left to do. Say it, or link a ticket." };
        }
      }
    },
  });
}

export function placeholderRule<File extends ParsedFile>({ language, passagesIn, exampleWith }: Prose<File>): Rule {
  return defineRule({
    id: "placeholder",
    language,
    severity: "warning",
    description: "A comment that admits that the code only stands in for the real thing.",
    example: exampleWith("In a real implementation this would ask the tax service."),
    safety: ["One with a ticket or a link is left alone.", "A function is reported once, however many it has."],
    *check(file) {
      const owners = new Set<string>();

      for (const passage of passagesIn(file)) {
        const span = firstMatch(file, passage, admission);
        if (!span || ticket.test(textOf(file, passage))) continue;

        const owner = language.ownerAt(file, span.start);
        if (!owners.has(owner)) yield { span, message: "This comment says that the code is only a stand-in." };
        if (owner) owners.add(owner);
      }
    },
  });
}

export const stubFunctionText = {
  id: "stub-function",
  severity: "warning" as const,
  description: "A function that only says that it is not implemented, or that returns a constant under a TODO.",
  safety: [
    "A method that is left for subclasses, or that refuses an operation for good, is left alone.",
    "So is one with a ticket, or with a comment that `placeholder` or `vague-todo` reports.",
  ],
};

/** `refusal` is the message of the error, if throwing one is all that the function does. Else it does next to nothing. */
export function isUnfinished(file: ParsedFile, body: Span, refusal: string | undefined, isMethod: boolean): boolean {
  const comments = within(file.comments, body);
  const [first] = comments;
  const notes = first ? { start: first.start, end: comments.at(-1)?.end ?? first.end } : undefined;
  const noteText = comments.map((comment) => textOf(file, comment)).join("\n");
  if (ticket.test(noteText + (refusal ?? "")) || admission.test(noteText)) return false;
  if (/^\W*(placeholder|stub)\W*$/i.test(noteText)) return true;
  if (notes && todo.test(noteText)) return !isVague(file, notes) && /\bimplement\b/i.test(noteText);

  const promise = isMethod ? methodPromise : functionPromise;
  return refusal !== undefined && promise.test(refusal);
}

function isVague(file: ParsedFile, passage: Span): boolean {
  const text = textOf(file, passage);
  const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return words.every((word) => word === "todo" || word === "fixme" || emptyWords.has(word));
}
