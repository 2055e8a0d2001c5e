import { stemsOf, vocabulary } from "../../languages/comments/words.ts";

const flagWords =
  vocabulary(`debug dbg verbose verbosity trace log logging quiet silent env dev development production prod
  print show display disp dump dry diagnostic enabled level flag interactive pdb breakpoint inspect`);
const loggingWords =
  vocabulary(`log logger debug debugger dbg trace tracer verbose print pprint printer echo dump reporter
  warn inspect console diagnose diagnostic repl`);
const outputWords = vocabulary(
  "say show display report output render write emit announce notify greet help usage banner",
);
const debuggingWords = vocabulary("debug debugger pdb ipdb breakpoint break pause trace inspect devtools repl");

/** Whether a condition reads like a switch that someone turns on to see more. */
export function isFlag(condition: string): boolean {
  return hasWordOf(flagWords, condition);
}

/** Whether the name of a function, class or file says that printing is its job. */
export function isNamedForLogging(name: string): boolean {
  return hasWordOf(loggingWords, name) || /^_*(info|error)$/.test(name);
}

/** Whether the name suggests output for a user. A line with a DEBUG tag is no part of that. */
export function isNamedForOutput(name: string): boolean {
  return hasWordOf(outputWords, name);
}

export function isNamedForDebugging(name: string): boolean {
  return hasWordOf(debuggingWords, name);
}

/** The file's name and that of its folder. */
export function nameOfFile(path: string): string {
  return path.split("/").slice(-2).join("/");
}

function hasWordOf(words: ReadonlySet<string>, text: string): boolean {
  return stemsOf(text).some((word) => words.has(word));
}
