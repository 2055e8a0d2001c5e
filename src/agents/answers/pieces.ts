import { splitLines } from "../../languages/source/lines.ts";
import { contains } from "../../languages/source/span.ts";
import { ancestors, type Code } from "../../languages/syntax/code.ts";
import { isStatement, namesIn } from "../../languages/syntax/kinds.ts";
import { type Declaration, declarationAround, outerDeclarations, type View } from "../../languages/syntax/view.ts";
import type { PassName } from "../../passes/pass.ts";
import { surplus } from "../../utils/tally.ts";
import { type EditedFile, readEdit } from "../../verify/parsed-edit/edit.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import { applyHunks, type Files, type Hunk, hunksByPath } from "./hunks.ts";

/** The fewest neighbouring hunks that leave their file parsable, and what they touch. */
export interface Piece {
  path: string;
  hunks: Hunk[];
  /** The keys of the declarations that it changes; empty strings stand for other top-level code. */
  owners: string[];
  /** The names whose declaration or import it changes. */
  declares: Set<string>;
  /** The names in the statements that it changes, and in the whole declarations around those. */
  uses: Set<string>;
  nearby: Set<string>;
  onlyDropsImports: boolean;
}

// Each piece costs a parse of its file, and an answer with this many hunks has reformatted it.
const maxHunksToSplit = 200;

export function piecesOf(pass: PassName, project: ProjectState, files: Files, hunks: Hunk[]): Piece[] {
  const read = (group: Hunk[]): EditedFile | undefined => {
    const edit = readEdit(pass, applyHunks(files, group), project);
    return typeof edit === "string" ? undefined : edit.files[0];
  };

  return hunksByPath(hunks).flatMap(([path, own]) => {
    if (own.length > maxHunksToSplit) return [describeWhole(path, own, read(own))];

    const pieces: Piece[] = [];
    let open: Hunk[] = [];

    for (const hunk of own) {
      open.push(hunk);
      const file = read(open);
      if (!file) continue;

      pieces.push(describe(open, file));
      open = [];
    }
    return open.length === 0 ? pieces : [describeWhole(path, own, read(own))];
  });
}

/** Each file's hunks as one piece, without the cost of finding out what they touch. */
export function wholeFiles(hunks: Hunk[]): Piece[] {
  return hunksByPath(hunks).map(([path, own]) => describeWhole(path, own, undefined));
}

/** Whether neither can be assumed to work without the other. */
export function needEachOther(a: Piece, b: Piece, names: "uses" | "nearby"): boolean {
  const sharesOwner = a.path === b.path && a.owners.some((owner) => b.owners.includes(owner));
  const refersTo = (user: Piece, other: Piece): boolean => [...other.declares].some((name) => user[names].has(name));
  return sharesOwner || refersTo(a, b) || refersTo(b, a);
}

/** The connected components of `items`, each in the items' order. */
export function connect<Item>(items: Item[], areLinked: (a: Item, b: Item) => boolean): Item[][] {
  const left = new Set(items);
  const groups: Item[][] = [];

  for (const first of left) {
    const group = new Set([first]);
    for (const member of group) {
      left.delete(member);
      for (const other of left) if (areLinked(member, other)) group.add(other);
    }
    groups.push(items.filter((item) => group.has(item)));
  }
  return groups;
}

function describeWhole(path: string, hunks: Hunk[], file: EditedFile | undefined): Piece {
  if (file) return describe(hunks, file);

  // Without a syntax tree, any of its words may tie it to the hunks of another file.
  const words = new Set(hunks.flatMap(({ removed, added }) => [...removed, ...added].join(" ").match(/[\w$]+/g) ?? []));
  return { path, hunks, owners: [""], declares: words, uses: words, nearby: words, onlyDropsImports: false };
}

function describe(hunks: Hunk[], file: EditedFile): Piece {
  const { path, before, after, removed, added } = file;
  const sides = [...removed.map((node) => placeOf(before, node)), ...added.map((node) => placeOf(after, node))];
  const code = sides.filter(({ isImport }) => !isImport);
  const imports = sides.filter(({ isImport }) => isImport);
  const owners = sides.length > 0 ? code.flatMap((side) => side.owners) : commentOwner(before, hunks);

  const [importedBefore, importedAfter] = [importedNames(before), importedNames(after)];
  const gainedImports = surplus(importedAfter, importedBefore);
  const changedImports = [...surplus(importedBefore, importedAfter), ...gainedImports];
  const isTopLevel = code.some((side) => side.owners.length === 0);

  return {
    path,
    hunks,
    owners: [...new Set(owners.map(({ key }) => key)), ...(isTopLevel ? [""] : [])],
    declares: new Set([...owners.flatMap(namesOf), ...changedImports]),
    uses: new Set([...namesIn(...code.map(({ statement }) => statement)), ...changedImports]),
    nearby: new Set([
      ...namesIn(...code.map(({ statement }) => statement), ...owners.map(({ node }) => node)),
      ...changedImports,
    ]),
    onlyDropsImports: imports.length > 0 && code.length === 0 && gainedImports.length === 0,
  };
}

function placeOf(view: View, node: Code): { statement: Code; isImport: boolean; owners: Declaration[] } {
  const statement = [node, ...ancestors(node)].find(isStatement) ?? node;
  const inside = outerDeclarations(view).filter((declaration) => contains(node, declaration.node));
  const around = declarationAround(view, node);
  const owners = inside.length > 0 || !around ? inside : [around];
  return { statement, isImport: view.isImport(statement) && !around, owners };
}

// Changing a constructor changes how its class is called.
function namesOf({ name, owner }: Declaration): string[] {
  return owner && /^(constructor|__init__)$/.test(name) ? [owner.name] : [name];
}

function importedNames(view: View): string[] {
  const statements = view.statements.filter(view.isImport);
  const inStrings = view.traits.importsByPath ? view.imports().flatMap(({ module }) => module.match(/\w+/g) ?? []) : [];
  return [...namesIn(...statements), ...inStrings].filter((name) => name !== "require");
}

/** A comment belongs to the declaration that it is in or above. */
function commentOwner(view: View, [hunk]: Hunk[]): Declaration[] {
  const offset = splitLines(view.file.text).slice(0, hunk?.start).join("").length;
  const following = outerDeclarations(view).filter(({ node }) => node.end > offset);
  const innermost = following.find(
    (each) => !following.some(({ owner }) => owner === each && each.node.start < offset),
  );
  return innermost ? [innermost] : [];
}
