import { posix } from "node:path";
import picomatch from "picomatch";
import { hasScript } from "./scripts.ts";
import { unquoted, wordsOf } from "./steps.ts";
import { membersOf, type Package } from "./workspace.ts";

/** A command that runs one script in several members of a workspace. */
export interface FanOut {
  script: string;
  /** What the script is handed, as it was written. */
  args: string[];
  members: Package[];
}

const fansOut =
  /^(pnpm( .*)? (-r|--recursive|--filter|-F)|npm( .*)? (-ws|--workspaces?|-w)|yarn workspaces|bun( .*)? --filter|(npx )?(turbo|lerna))([ =]|$)/;
const selects = /^(--filter|-F|--workspace|-w|--include|--scope)(?:=(.*))?$/;
const deselects = /^(--exclude|--ignore)(?:=(.*))?$/;
// These pick members by git history or by their dependencies, which is not followed here.
const picksByGraph = /\.\.\.|\[|^--(since|affected|from)/;

/** Undefined for any other command, and where it is not certain which members it picks. */
export function fanOutOf(step: string, root: Package): FanOut | undefined {
  const written = wordsOf(step);
  const words = written.map(unquoted);
  if (!fansOut.test(step) || words.some((word) => picksByGraph.test(word))) return undefined;

  const all = membersOf(root);
  const isValue = (index: number): boolean =>
    [selects, deselects].some((flag) => flag.test(words[index - 1] ?? "") && !words[index - 1]?.includes("="));
  const positions = words.flatMap((word, index) =>
    index > 0 && !isValue(index) && all.some((member) => hasScript(member, word)) ? [index] : [],
  );
  const [position] = positions;
  if (position === undefined || positions.length > 1) return undefined;

  // pnpm, Yarn and Bun hand the script all that follows its name, the other tools only what follows `--`.
  const separator = words.includes("--") ? words.indexOf("--") : words.length;
  const argsStart = /^(pnpm|yarn|bun) /.test(step) ? position + 1 : separator;
  const script = words[position] ?? "";
  const isPicked = picker(words.slice(0, argsStart), root);
  return {
    script,
    args: written.slice(argsStart),
    members: all.filter((member) => hasScript(member, script) && isPicked(member)),
  };
}

function picker(words: string[], root: Package): (member: Package) => boolean {
  const valuesOf = (flag: RegExp): string[] =>
    words.flatMap((word, index) => (flag.test(word) ? (flag.exec(word)?.[2] ?? words[index + 1] ?? []) : []));
  const selectors = valuesOf(selects);
  const wanted = selectors.filter((selector) => !selector.startsWith("!"));
  const unwanted = [...valuesOf(deselects), ...selectors.flatMap((selector) => /^!(.+)/.exec(selector)?.[1] ?? [])];

  return ({ name, project }) => {
    const path = posix.relative(`/${root.project.folder}`, `/${project.folder}`);
    const matches = (selector: string): boolean => {
      const glob = selector.replace(/^\{?(\.\/)?|\/?\}?$/g, "") || "**";
      return [name, posix.basename(name), path].some((each) => each !== "" && picomatch.isMatch(each, glob));
    };
    return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
  };
}
