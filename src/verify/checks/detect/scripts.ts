import type { Package } from "./workspace.ts";

const word = (pattern: string): RegExp => new RegExp(String.raw`(?:^|[\s"'&|;(])(?:${pattern})(?=$|[\s"'&|;)])`);
const otherWords = "(?:[^&|;]* )?";

const hazards: [string, RegExp][] = [
  ["deploys or publishes", word(String.raw`(?:[\w./-]*/)?(?<!--\w+ )(?:deploy|publish|release)(?:\.\w+|:[\w:-]+)?`)],
  ["deploys or publishes", word("gh-pages|semantic-release|release-it|surge|scp|ssh|vercel|aws s3|terraform apply")],
  ["deploys or publishes", word(String.raw`(?:git|docker) push|--push|sentry-cli|rsync ${otherWords}\S+:\S*`)],
  [
    "changes a repository or database",
    word("git (?:commit|tag|stash)|(?:prisma|drizzle-kit) (?:migrate|(?:db )?push)"),
  ],
  ["installs packages", word("(?:npm|pnpm|yarn|bun) (?:install|ci|i|add|dlx)|playwright install")],
  ["rewrites files", word(`--(?:fix|write|apply)(?:-unsafe|=true)?|dprint fmt|prettier ${otherWords}-w`)],
  ["rewrites files", word(`(?:jest|vitest) ${otherWords}(?:-u|--update|--updateSnapshot)`)],
  [
    "watches",
    word("--watch(?:All)?(?:=true)?(?! false)|nodemon|chokidar|onchange|(?:tsx|vitest|parcel) (?:watch|dev)"),
  ],
  ["watches", word(`(?:tsc|rollup|webpack|babel|mocha|vitest|ava) ${otherWords}-w`)],
];

const runsScripts = /^(npm|pnpm|yarn|bun|turbo|nx|lerna|run-s|run-p|npm-run-all2?|concurrently|--run)$/;
export const doesNothing = /^(echo\b[^>`$]*|exit \d|true|:|)$/;

/** False also for npm's placeholder, and for others that only print something. */
export function hasScript({ scripts }: Package, name: string): boolean {
  return (scripts[name] ?? "").split(/[&|;]+/).some((command) => !doesNothing.test(command.trim()));
}

/** What running the script would do besides checking, by way of its hooks and of the scripts that it calls. */
export function hazardOf(name: string, owner: Package, members: Package[]): string | undefined {
  const texts = [...reachableScripts(name, owner, members)];
  return hazards.find(([, pattern]) => texts.some((text) => pattern.test(text)))?.[0];
}

function reachableScripts(name: string, owner: Package, members: Package[]): Set<string> {
  const withHooks = (script: string, { scripts }: Package): string[] =>
    [`pre${script}`, script, `post${script}`].flatMap((key) => scripts[key] ?? []);
  const texts = new Set(withHooks(name, owner));

  for (const text of texts) {
    const calls = calledNames(text);
    for (const target of [owner, ...members]) {
      const called = Object.keys(target.scripts).filter((script) => calls.some((call) => isCalled(script, call)));
      for (const reached of called.flatMap((script) => withHooks(script, target))) texts.add(reached);
    }
  }
  return texts;
}

function calledNames(script: string): string[] {
  return script.split(/[&|;]+/).flatMap((command) => {
    const words = command.split(/[\s"'=,]+/);
    const runner = words.findIndex((candidate) => runsScripts.test(candidate));
    return runner === -1 ? [] : words.slice(runner + 1).map((name) => name.replace(/^(npm|pnpm|yarn):/, ""));
  });
}

function isCalled(script: string, call: string): boolean {
  const wildcard = call.indexOf("*");
  return wildcard > 0 ? script.startsWith(call.slice(0, wildcard)) : script === call;
}
