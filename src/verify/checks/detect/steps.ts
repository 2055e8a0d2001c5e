import { posix } from "node:path";
import { doesNothing } from "./scripts.ts";
import type { Package } from "./workspace.ts";

const word = /(?:"[^"]*"|'[^']*'|[^\s"'&])+|&&?/g;
const quoted = /"[^"]*"|'[^']*'/g;
const scriptCall = /^(?:npm|pnpm|yarn|bun) (?:run |run-script )?([\w:.-]+)$/;
const runnerName = /^(jest|vitest|mocha|ava|tape?|jasmine|pytest|unittest|tox|nox)$/;
const testWord = /(^|[/:._-])(tests?|specs?)($|[/:._-])/i;
const maxScriptDepth = 5;

/** The words of a shell command, each with its quotes. */
export function wordsOf(command: string): string[] {
  return command.match(word) ?? [];
}

export function unquoted(text: string): string {
  return text.replace(quoted, (part) => part.slice(1, -1));
}

/** What a command runs one after the other: the sides of each `&&`, with the package's own scripts spelled out. */
export function stepsOf(command: string, owner: Package, depth = 0): string[] {
  const isPlainChain = !/[;|()`\n]|(?<!&)&(?!&)/.test(command.replace(quoted, ""));
  if (!isPlainChain) return [command];

  const steps: string[][] = [[]];
  for (const each of wordsOf(command)) {
    if (each === "&&") steps.push([]);
    else steps.at(-1)?.push(each);
  }

  // After `cd`, a script's name means another package's.
  const staysHome = steps.every(([program]) => program !== "cd");
  return steps.flatMap((words) => {
    const step = words.join(" ");
    const name = scriptCall.exec(step)?.[1] ?? "";
    if (!staysHome || depth >= maxScriptDepth || !Object.hasOwn(owner.scripts, name)) return [step];

    const scripts = [`pre${name}`, name, `post${name}`].flatMap((key) => owner.scripts[key] ?? []);
    const inner = scripts.flatMap((script) => stepsOf(script, owner, depth + 1));
    return inner.some((each) => wordsOf(each)[0] === "cd") && steps.length > 1 ? [step] : inner;
  });
}

/** Whether a step names a test runner, a test script or a test file, as `docker compose exec web npm test` does. */
export function startsTests(step: string): boolean {
  return step.split(/[&|;]+/).some((command) => {
    const [program = "", ...rest] = wordsOf(command).map(unquoted);
    // The shell has a `test` of its own, which only looks at files.
    if (program === "test" || program === "cd" || doesNothing.test(command.trim())) return false;

    // The folders above an absolute path are not the project's, whatever their names.
    const names = [program, ...rest].map((each) => (posix.isAbsolute(each) ? posix.basename(each) : each));
    return names.some((name) => runnerName.test(posix.basename(name)) || testWord.test(name));
  });
}
