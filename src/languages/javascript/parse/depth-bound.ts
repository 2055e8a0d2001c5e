import { TokenRuns } from "./token-runs.ts";

// A parser cannot go a level deeper without taking a token, and it is back from a pair of brackets once they close. So
// whatever the construct, a bracketed group is no deeper than its longest run of tokens plus the deepest group in it. To
// find the groups, this reads strings, comments, regular expressions and JSX, and gives up where it cannot be sure.

/** What may come next. It decides whether `/` starts a regular expression, and `<` an element. */
type Expected = "operand" | "operator" | "either";

const unknown = Number.POSITIVE_INFINITY;
const maxOpenGroups = 400;

const space = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|^#!.*)*/y;
const codeToken =
  /[\p{ID_Start}_$#][\p{ID_Continue}$]*|\d\w*\.?\w*|"(?:[^"\\\n]|\\\r?[\s\S])*"|'(?:[^'\\\n]|\\\r?[\s\S])*'|<!--|-->|=>|<<|\+\+|--|\.\.\.|[\s\S]/uy;
const regularExpression = /(?:\[(?:\\.|[^\]\\\n])*\]|\\.|[^/[\\\n])+\/\w*/y;
const templateText = /(?:[^`\\$]|\\[\s\S]|\$(?!\{))*/y;
const templateToken = /`|\$\{/y;
const tagToken = /[\w$-]+|"[^"]*"|'[^']*'|\/>|[.:={>]/y;
const elementText = /[^<>{}]*/y;
const elementToken = /<\/[\w$.:\s-]{0,200}>|[<{]/y;

const closers = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const wordOrLiteral = /^([\p{ID_Continue}$#]|["'].)/u;
const leadsToOperand = new Set([
  ..."case default delete do else extends in instanceof new return throw typeof void".split(" "),
  ..."=> << ... , ; : = ? . & | ^ ~ * % + - @".split(" "),
]);
const leadsToEither = new Set(["await", "of", "yield", ">"]);
const prefixesOrSuffixes = new Set(["!", "++", "--"]);
const headsStatement = new Set(["if", "for", "await", "while", "with"]);

/** No fewer than the levels to which parsing `text` recurses. Far more, as a rule, but cheap to work out. */
export function depthBound(text: string, hasJsx: boolean): number {
  const bound = new GroupReader(text, hasJsx).code("", 0);
  return bound === unknown ? (text.match(/\w+|\S/g)?.length ?? 0) : bound;
}

/** Each kind of group is read up to its end, and gives its bound. */
class GroupReader {
  private readonly text: string;
  private readonly hasJsx: boolean;
  private at = 0;

  constructor(text: string, hasJsx: boolean) {
    this.text = text;
    this.hasJsx = hasJsx;
  }

  code(closer: string, level: number): number {
    const runs = new TokenRuns();
    let deepest = level > maxOpenGroups ? unknown : 0;
    let expected: Expected = "operand";
    let previous = "";

    while (deepest !== unknown) {
      const gap = this.take(space);
      const token = this.take(codeToken);
      if (token === closer) return runs.longest + deepest;
      runs.add(token, previous);

      const innerCloser = closers.get(token);
      if (innerCloser) {
        deepest = Math.max(deepest, this.code(innerCloser, level + 1));
        expected = token === "{" || headsStatement.has(previous) ? "either" : "operator";
      } else if (token === "`") {
        deepest = Math.max(deepest, this.template(level + 1));
        expected = "operator";
      } else if (token === "/" || token === "<") {
        // A line break can end a statement, and then an operand may follow an operand.
        if (expected === "operator" && /[\n\r\u2028\u2029]/.test(gap)) expected = "either";

        const start = this.at;
        deepest = Math.max(deepest, this.operandOrOperator(token, expected, level + 1));
        expected = this.at > start ? "operator" : "operand";
      } else {
        const next = expectedAfter(token, previous, expected);
        if (!next) return unknown;
        expected = next;
      }
      previous = token;
    }
    return unknown;
  }

  private operandOrOperator(token: "/" | "<", expected: Expected, level: number): number {
    if (expected === "operator" || (token === "<" && !this.hasJsx)) return 0;
    if (token === "<") return expected === "operand" ? this.element(level) : unknown;
    return this.take(regularExpression) !== "" && expected === "either" ? unknown : 0;
  }

  private template(level: number): number {
    let deepest = 0;
    while (deepest !== unknown) {
      this.take(templateText);
      const token = this.take(templateToken);
      if (token === "`") return 1 + deepest;
      deepest = token === "" ? unknown : Math.max(deepest, this.code("}", level + 1));
    }
    return unknown;
  }

  private element(level: number): number {
    let tokens = 1;
    let deepest = level > maxOpenGroups ? unknown : 0;
    let isInTag = true;

    while (deepest !== unknown) {
      this.take(isInTag ? space : elementText);
      const token = this.take(isInTag ? tagToken : elementToken);
      if (token === "") return unknown;
      if (token === "/>" || token.startsWith("</")) return tokens + deepest;

      if (token === "{") deepest = Math.max(deepest, this.code("}", level + 1));
      else if (token === "<") deepest = Math.max(deepest, this.element(level + 1));
      else if (token === ">") isInTag = false;
      else tokens++;
    }
    return unknown;
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }
}

/** Undefined for what has no place in code, such as a stray bracket, an open string or an HTML comment. */
function expectedAfter(token: string, previous: string, before: Expected): Expected | undefined {
  if (previous === "." && wordOrLiteral.test(token)) return "operator";
  if (leadsToOperand.has(token)) return "operand";
  if (leadsToEither.has(token)) return "either";
  if (prefixesOrSuffixes.has(token)) return before === "operand" ? "operand" : "either";
  return wordOrLiteral.test(token) ? "operator" : undefined;
}
