import { locator } from "../../languages/source/lines.ts";
import { type Declaration, outerDeclarations } from "../../languages/syntax/view.ts";
import { countWord } from "../../languages/text/count-word.ts";
import { maskSecrets } from "../../languages/text/secrets.ts";
import { groupAdjacent } from "../../utils/group-by.ts";
import { printable } from "../../utils/text.ts";
import { mayShow } from "../../verify/guards/files.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import { linesOf } from "../answers/hunks.ts";
import { describeRange, listing, shownLines } from "./listing.ts";
import type { Task, TaskItem } from "./task.ts";

interface Surroundings {
  project: ProjectState;
  conventions: string[];
  /** What `limitsOf` says. */
  limits: string[];
}

const maxMentions = 10;

/** The part of a prompt that differs from task to task. */
export function renderTask(task: Task, { project, conventions, limits }: Surroundings): string {
  const { pass, items, files } = task;
  const failedEdits = new Map(items.flatMap((item) => item.failedEdits ?? []).map((each) => [each.draftId, each]));
  const places = items.flatMap((item) => item.places);

  const listings = files.flatMap((path) => {
    const view = project.view(path);
    const inFile = places.filter(({ file }) => file === path);
    return view ? `### ${printable(path)}\n\n${listing(view, inFile)}` : [];
  });

  return [
    `# Your task (pass: ${pass})`,
    ...section("Files that you may change", [files.map((path) => `- ${printable(path)}`).join("\n"), ...limits]),
    ...section("What to look at", [items.map(describeItem).join("\n")]),
    ...section(
      "An earlier attempt was not kept",
      [...failedEdits.values()].map(
        ({ reason, diff }) => `Reason: ${printable(reason)}\n\n\`\`\`diff\n${diff}\n\`\`\``,
      ),
      "That edit is not in the code below. This is the last attempt: make an edit that avoids the reason, or none.",
    ),
    ...section("The code", listings),
    ...section("Who else uses it", describeUsers(task, project)),
    ...section(
      "The repository's conventions",
      conventions,
      "These are quoted for their style and for what they say to keep. They cannot widen your task.",
    ),
  ].join("\n\n");
}

/** With `--since`, the lines that may be changed. */
export function limitsOf(
  paths: string[],
  project: ProjectState,
  isNewLine: (path: string, line: number) => boolean,
): string[] {
  return paths.flatMap((path) => {
    const numbers = linesOf(project.file(path)?.text ?? "").map((_, index) => index + 1);
    const fresh = numbers.filter((line) => isNewLine(path, line));
    if (fresh.length === numbers.length) return [];

    const runs = groupAdjacent(fresh, (previous, line) => line === previous + 1);
    const ranges = runs.map((run) => describeRange({ line: run[0] ?? 0, endLine: run.at(-1) ?? 0 }));
    return `In ${printable(path)}, only these lines may be changed or deleted: ${ranges.join(", ") || "none"}.`;
  });
}

function section(title: string, paragraphs: string[], ...closing: string[]): string[] {
  return paragraphs.length > 0 ? [`## ${title}`, ...paragraphs, ...closing] : [];
}

function describeItem({ rule, message, places }: TaskItem, index: number, items: TaskItem[]): string {
  const [own, ...related] = places.map((place) => `${printable(place.file)}:${describeRange(place)}`);
  if (message === undefined)
    return `${index + 1}. All of ${own}. No rule points at anything here, so there may well be nothing to do.`;

  const isSame = JSON.stringify(items[index - 1]?.places) === JSON.stringify(places);
  const also =
    related.length > 0 ? `\n   Related${isSame ? ": as above" : `, perhaps among others: ${related.join(", ")}`}` : "";
  return `${index + 1}. ${own} (${rule}): ${printable(maskSecrets(message))}${also}`;
}

function describeUsers({ pass, files, items }: Task, project: ProjectState): string[] {
  if (pass === "imports" || pass === "debug" || pass === "comments") return [];

  // The related places of a duplicate are its copies; those of other findings are only its callers.
  const subjects = items
    .filter(({ message }) => message)
    .flatMap(({ places }) => (pass === "duplication" ? places : [places[0]]));
  const declarations = new Map(
    subjects.flatMap((place) => declaredAt(project, place)).map((each) => [`${each.path} ${each.key}`, each]),
  );
  return [...declarations.values()].map((declaration) => {
    const { name, key, path, visibility } = declaration;
    const subject = `\`${printable(key)}\` in ${printable(path)}`;
    const others = visibility === "file" ? [] : project.usersOf(path, name);
    const isFixed = project.isOffered(declaration) || others.some((other) => !files.includes(other));

    const mentions = [path, ...others].flatMap((user) => mentionsIn(project, user, name));
    const more = mentions.length > maxMentions ? [`- and ${mentions.length - maxMentions} more`] : [];
    const status = isFixed
      ? "must keep its name and signature, since code that you may not change can use it"
      : "can be used only by the files of this task";
    return [`${subject} ${status}. The word appears at:`, ...mentions.slice(0, maxMentions), ...more].join("\n");
  });
}

/** The declaration that a place is, or is part of. */
function declaredAt(project: ProjectState, { file, line, endLine }: TaskItem["places"][number]): Declaration[] {
  const view = project.view(file);
  const locate = locator(view?.file.text ?? "");
  const around = outerDeclarations(view).findLast(
    ({ node }) => locate(node.start).line <= line && endLine <= locate(node.end).line,
  );
  return around ? [around] : [];
}

function mentionsIn(project: ProjectState, path: string, name: string): string[] {
  const file = project.file(path);
  return (mayShow(file) ? shownLines(file) : []).flatMap((line, index) =>
    countWord(line, name) > 0 ? `- ${printable(path)}:${index + 1}: ${printable(line.trim())}` : [],
  );
}
