import type { LineReader } from "./test-result.ts";

export interface Diagnostic {
  name: string;
}

const file = String.raw`((?:[A-Za-z]:)?[^\s:(][^:]*?\.[A-Za-z]\w*)`;
/** tsc, mypy, pyright, flake8, Biome, go vet and most compilers. */
const located = new RegExp(String.raw`^\s*${file}(?:\(\d+,\d+\):|:\d+:\d+(?::| -)?|:\d+:) +(\S.*)$`);
/** Ruff, rustc and oxlint give the message first, and the place on the next line. */
const pointer = new RegExp(String.raw`^\s*(?:--> |[,╭][-─]\[)${file}:\d+:\d+\]?$`);
/** ESLint and stylelint give the file, then a row for each problem. */
const heading = new RegExp(`^${file}$`);
const row = /^\s*\d+:\d+\s+((?:error|warning|Error:|Warning:|✖|⚠)\s.*)$/;
const unformatted = new RegExp(String.raw`^(?:\[warn\]|would reformat:?) ${file}$|^${file} format ━`, "i");
/** Prettier, on a file that it cannot parse. */
const unparsable = new RegExp(String.raw`^\[error\] ${file}: (\w*Error: .*)$`);
const maxDiagnostics = 200_000;

/** Reads the problems that type checkers, linters and compilers print, named so that moving code does not change them. */
export class DiagnosticReader implements LineReader<Diagnostic> {
  private readonly diagnostics: Diagnostic[] = [];
  private heading = "";
  private previous = "";

  read(line: string): void {
    const [path, message] = this.match(line) ?? [];
    if (path && message && this.diagnostics.length < maxDiagnostics) {
      this.diagnostics.push({ name: `${path}: ${withoutNumbers(message)}` });
    }
    if (heading.test(line)) this.heading = line;
    this.previous = line;
  }

  finish(): Diagnostic[] {
    return this.diagnostics;
  }

  private match(line: string): (string | undefined)[] | undefined {
    const problem = row.exec(line)?.[1];
    if (problem) return [this.heading, problem];

    const pointedAt = pointer.exec(line)?.[1];
    if (pointedAt) return [pointedAt, this.previous];

    const [, prettierFile, biomeFile] = unformatted.exec(line) ?? [];
    if (prettierFile ?? biomeFile) return [prettierFile ?? biomeFile, "not formatted"];

    const failure = unparsable.exec(line);
    if (failure) return failure.slice(1);

    const isStackOrCode = /^\s*(at |>? ?\d*\s*[|│])/.test(line);
    return isStackOrCode ? undefined : located.exec(line)?.slice(1);
  }
}

// Messages quote line numbers and counts, such as a function's length, which a harmless deletion changes.
function withoutNumbers(message: string): string {
  return message
    .replace(/(?<!\w)\d+(?!\w)/g, "N")
    .replace(/[\s━]+/g, " ")
    .trim();
}
