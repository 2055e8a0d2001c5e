import type { Report } from "../../analysis/rule.ts";
import type { Fix } from "../../languages/source/edits.ts";
import type { Span } from "../../languages/source/span.ts";
import { anyOf } from "../../utils/any-of.ts";
import { isFlag, isNamedForLogging, isNamedForOutput } from "./purpose.ts";

export const debugLogText = {
  id: "debug-log",
  severity: "warning" as const,
  description: "A print that was added to follow the program and then forgotten.",
  safety: [
    'It has a DEBUG tag, says no more than "here", announces its own function, or dumps a variable in library code.',
    "It is a whole statement that calls the real `console` or `print`, and its arguments change nothing.",
    "Loggers, functions named for printing, output behind a flag, reports of errors and a program's own output stay.",
    "A log that a linter is told to allow, or that a doctest may expect, stays.",
    "As a block's only statement it goes only with its `else`, or with an `if` or a loop that changes nothing.",
  ],
  commit: { subject: "remove debug logs", why: "They only traced the program, and their arguments changed nothing." },
};

/** A print, in terms that hold for every language. */
export interface Log {
  /** The literal text of its arguments, with `{}` for each value. */
  message: string;
  /** The source text of the values. */
  values: string[];
  /** The names of the functions and classes around it, innermost first. */
  owners: string[];
  /** The conditions that decide whether it runs. */
  conditions: string[];
  handlesError: boolean;
  /** Whether it always runs in a function that is called for its result. */
  interruptsComputation: boolean;
}

interface LogReader<Statement> {
  describe(statement: Statement): Log;
  remove(statement: Statement, traces: ReadonlySet<Statement>): Fix | undefined;
  /** Whether the file is a script, part of a command line, or named for output. */
  printsForUser(): boolean;
}

/** `trace` is plainly left over, and `doubtful` may be. */
type Verdict = "trace" | "doubtful" | "wanted";

const debugTag = anyOf(
  {
    leadingTag:
      /^[^\p{L}{]*(\[[^\]]*\] *)?(DEBUG|DBG|[Dd]ebug(?= *[:\]>-]))(?![\p{L}=_])(?! +(mode|on|off|enabled|level|is (on|off|\w+abled|active|set))\b)/u,
    namespacedTag: /^\[[\w -]+ DEBUG\]/u,
  },
  "iu",
);
const lowerCaseProse = /^\W*[Dd]ebug +\p{L}/u;
const marker = anyOf(
  {
    here: /^\W*((got|made it|reached|i am|i'm|we are|in) (to )?)?here[\s!.:\d]*(\{\}\s*)*$/,
    keyboardNoise: /^\W*(asdf|xxx+|wtf|aaa+)\b/,
  },
  "i",
);
const announcement =
  /^\W*(?:(?:entering|entered|exiting|leaving|inside|in) (?:function )?([\w.$]+)|([\w.$]+)\W* (?:was )?called)\b/i;
const otherLevel = /^\W*(INFO|WARN|WARNING|ERROR)\b/;
const trouble =
  /err(or)?s?\b|fail|warn|invalid|unable|cannot|can't|could ?n.t|exception|deprecat|not found|missing|unknown|❌|⚠/i;
const startUp = /listening|running|start(ed|ing)|ready|shut(ting)? ?down|press |https?:/i;
const readyText =
  /(message|msg|text|line|lines|output|out|report|summary|usage|help|prompt|str|string|table|args|^s)$/i;
const maxDoubtfulPerFile = 3;

/** `statements` are all the effect-free prints of one file, since each is judged in the light of the others. */
export function* reportLogs<Statement extends Span>(
  statements: Statement[],
  reader: LogReader<Statement>,
): Iterable<Report> {
  const logs = statements.map((statement) => ({ ...reader.describe(statement), statement }));
  const verdicts = [...judgeLogs(logs, reader.printsForUser)];
  const traces = new Set(verdicts.filter(([, verdict]) => verdict === "trace").map(([log]) => log.statement));

  for (const [{ statement }, verdict] of verdicts) {
    if (verdict === "trace") {
      yield { span: statement, message: "This log only traces the program.", fix: reader.remove(statement, traces) };
    } else if (verdict === "doubtful") {
      yield {
        span: statement,
        message: "This log in library code may be left from debugging.",
        agent: { kind: "shape" },
      };
    }
  }
}

function judgeLogs<Each extends Log>(logs: Each[], printsForUser: () => boolean): Map<Each, Verdict> {
  const unguarded = logs.filter((log) => !log.owners.some(isNamedForLogging) && !log.conditions.some(isFlag));
  const hasLevels = logs.some(({ message }) => otherLevel.test(message));
  const others = unguarded.filter((log) => !isMarked(log) && !showsError(log) && !trouble.test(log.message));

  function judge(log: Each): Verdict {
    if (showsError(log) || passesMessageOn(log)) return "wanted";
    if (isMarked(log) && !hasLevels) return "trace";
    if (trouble.test(log.message) || log.owners.length === 0) return "wanted";
    if (log.owners.some(isNamedForOutput) || printsForUser()) return "wanted";
    if (isDump(log) && log.interruptsComputation && others.every(isDump)) return "trace";

    const isOneOfFew = others.length <= maxDoubtfulPerFile && !startUp.test(log.message);
    return isMarked(log) || (isOneOfFew && log.interruptsComputation) ? "doubtful" : "wanted";
  }

  return new Map(unguarded.map((log) => [log, judge(log)]));
}

function isMarked({ message, owners }: Log): boolean {
  const [, entered, called] = announcement.exec(message) ?? [];
  const announced = (entered ?? called)?.split(".").at(-1);
  const isTagged = debugTag.test(message) && !lowerCaseProse.test(message);
  return isTagged || marker.test(message) || (announced !== undefined && owners.includes(announced));
}

function showsError({ handlesError, values }: Log): boolean {
  return handlesError || values.some((value) => /^(err|error|exc|exception)\b/.test(value));
}

// A function that prints the text it was given, under a tag at most, is a logger whatever its name.
function passesMessageOn({ message, values }: Log): boolean {
  const hasOwnWords = /\p{L}/u.test(message.replace(debugTag, ""));
  return !hasOwnWords && values.some((value) => readyText.test(value));
}

// Variables, bare or under their own names.
function isDump({ message: decorated, values }: Log): boolean {
  const message = decorated.replace(/^\s*(debug\b|>{2,}|-+>|🐛|🐞|🔍)/iu, "");
  const labels = message.match(/[\p{L}_$][\w$.]*/gu) ?? [];
  const areVariables = values.length > 0 && values.every((value) => /^[\p{L}_$][\w$.]*$/u.test(value));
  return areVariables && labels.every((label) => values.includes(label)) && /^[\w$.\s{}:=,]*$/.test(message);
}
