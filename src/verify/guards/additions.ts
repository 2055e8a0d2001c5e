import { type Code, tokensOf } from "../../languages/syntax/code.ts";
import { isLiteral } from "../../languages/syntax/kinds.ts";
import { maskSecrets, placeholderPrefix } from "../../languages/text/secrets.ts";
import { surplus } from "../../utils/tally.ts";
import { type Edit, firstOf } from "../parsed-edit/edit.ts";
import { excerpt } from "../parsed-edit/excerpt.ts";
import { commentTextIn } from "./comments.ts";

const forbiddenWords: [RegExp, string][] = [
  [/^(any|Any|dynamic|unsafe|SuppressWarnings|SuppressMessage|allow|no_type_check|#pragma)$/, "silences a checker"],
  [
    /^(eval|exec\w*|spawn\w*|fork|system|[Pp]open|subprocess|child_process|shell_exec|passthru|Command|Process(Builder|Info)?|Runtime|Function|Worker|__import__|import_module|process|environ|getenv)$/,
    "adds access to processes, their environment or code made at run time",
  ],
  [
    /^(fetch|XMLHttpRequest|WebSocket|EventSource|sendBeacon|axios|https?|net|[Ss]ocket|requests|urllib|urlopen|httpx|HttpClient|TcpStream|curl\w*|wget)$/,
    "adds network access",
  ],
];

export function addsNothingDangerous({ files }: Edit): string | undefined {
  const codeIn = (side: "removed" | "added"): string[] =>
    files.flatMap((file) => file[side].filter((node) => !file.after.isImport(node)).flatMap(wordsIn));

  return firstOf(surplus(codeIn("added"), codeIn("removed")), (word) => {
    const [, harm] = forbiddenWords.find(([pattern]) => pattern.test(word)) ?? [];
    return harm && `it ${harm}: ${excerpt(word)}`;
  });
}

/** Compilers and test runners act on the tags and examples in comments. */
export function addsNoTag({ files }: Edit): string | undefined {
  const tagsIn = (side: "before" | "after"): string[] =>
    files.flatMap((file) => commentTextIn(file[side])).flatMap((line) => line.match(/^>>>.*|(?<!\S)@\w+/g) ?? []);

  const tag = surplus(tagsIn("after"), tagsIn("before")).find((each) => !/^@(param|returns?)$/.test(each));
  return tag && `it adds a tag or an example that tools act on: ${excerpt(tag)}`;
}

export function keepsSecrets({ files }: Edit): string | undefined {
  const found = new Map<string, string>();
  for (const { before } of files) maskSecrets(before.file.text, found);

  const isIn = (side: "before" | "after", text: string): boolean =>
    files.some((file) => file[side].file.text.includes(text));
  if ([...found.values()].some((secret) => !isIn("after", secret))) return "it removes or changes a secret";

  const leaksPlaceholder = isIn("after", placeholderPrefix) && !isIn("before", placeholderPrefix);
  return leaksPlaceholder ? "it writes the placeholder of a secret into the code" : undefined;
}

// These can hide code from a reviewer, or make it read differently from how it runs.
export function addsNoHiddenCharacters({ files }: Edit): string | undefined {
  const hiddenIn = (side: "before" | "after"): string[] =>
    files.flatMap((file) => file[side].file.text.match(/(?![\t\r\n])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu) ?? []);
  return surplus(hiddenIn("after"), hiddenIn("before")).length > 0 ? "it adds invisible characters" : undefined;
}

function wordsIn(node: Code): string[] {
  return tokensOf(node)
    .filter((token) => !isLiteral(token))
    .map(({ form }) => form);
}
