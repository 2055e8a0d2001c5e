import { branchCode, type Code, tokenCode } from "../../syntax/code.ts";
import type { JsFile, Node } from "../file.ts";
import { childrenOf } from "../syntax/walk.ts";

const wholeTokens = /^(Literal|TemplateElement|JSXText|(JSX|Private)?Identifier|ThisExpression|Super|TS\w+Keyword)$/;
const keywordOrPunctuation = /[\p{L}\p{N}_$]+|[()[\]{};,]|[^\s\p{L}\p{N}_$()[\]{};,]+/gu;

/** The code of an oxc tree, which lacks keywords and punctuation: those are read from between the nodes. */
export function fromOxc(file: JsFile): { root: Code; origins: Map<Code, Node> } {
  const text = withoutComments(file);
  const origins = new Map<Code, Node>();

  function convert(node: Node, field: string | undefined): Code {
    const { start, end } = node === file.program ? { start: 0, end: text.length } : node;
    const head = { type: node.type, isNamed: true, field, start, end };
    const parts = childrenInOrder(node);
    const isWhole = parts.length === 0 && wholeTokens.test(node.type);
    const code = isWhole ? tokenCode(head, text.slice(start, end)) : branchCode(head, childrenWithTokens(head, parts));
    origins.set(code, node);
    return code;
  }

  function childrenWithTokens(parent: Pick<Code, "type" | "start" | "end">, parts: Node[]): Code[] {
    const children: Code[] = [];
    let cursor = parent.start;
    for (const part of parts) {
      children.push(...tokensBetween(parent.type, cursor, part.start), convert(part, fieldHolding(part)));
      cursor = Math.max(cursor, part.end);
    }
    return [...children, ...tokensBetween(parent.type, cursor, parent.end)];
  }

  function tokensBetween(parentType: string, from: number, to: number): Code[] {
    return Array.from(text.slice(from, to).matchAll(keywordOrPunctuation), ({ 0: token, index }) => {
      // A name with a type annotation is a node that holds the annotation, and has no node for the name itself.
      const isNamed = parentType === "Identifier" && /^[\p{L}_$]/u.test(token);
      const span = { start: from + index, end: from + index + token.length };
      return tokenCode({ type: isNamed ? parentType : token, isNamed, field: undefined, ...span }, token);
    });
  }

  return { root: convert(file.program, undefined), origins };
}

function withoutComments({ text, comments }: JsFile): string {
  let result = "";
  for (const { start, end } of comments) result += text.slice(result.length, start) + " ".repeat(end - start);
  return result + text.slice(result.length);
}

// A shorthand property or specifier has two children in one place, of which the later is the variable.
function childrenInOrder(node: Node): Node[] {
  const sorted = childrenOf(node).sort((a, b) => a.start - b.start);
  return sorted.filter((child, index) => sorted[index + 1]?.start !== child.start || child.start === child.end);
}

function fieldHolding(node: Node): string | undefined {
  const entries = Object.entries(node.parent ?? {}).filter(([key]) => key !== "parent");
  const [field] = entries.find(([, value]) => value === node) ?? [];
  return field ?? entries.find(([, value]) => Array.isArray(value) && holdsSpan(value, node))?.[0];
}

function holdsSpan(list: (Node | null)[], node: Node): boolean {
  const first = list.find((item) => item?.type);
  const last = list.findLast((item) => item?.type);
  return first != null && last != null && first.start <= node.start && node.end <= last.end;
}
