// After one of these, a comma does not bring the parser back up: `A<B, A<B, …` and `if (a) b, c; else if …` go on down.
const spansCommas = new Set(["<", "<<", "if", "do", "for", "while", "with"]);
const continuesStatement = new Set(["else", "while"]);

/** Counts the tokens of one bracketed group in runs. A run ends with a statement, or with an item of a list. */
export class TokenRuns {
  longest = 0;
  private length = 0;
  private endsAtComma = true;

  add(token: string, previous: string): void {
    const startsRun = previous === ";" ? !continuesStatement.has(token) : previous === "," && this.endsAtComma;
    if (startsRun) {
      this.length = 0;
      this.endsAtComma = true;
    }

    if (spansCommas.has(token)) this.endsAtComma = false;
    this.longest = Math.max(this.longest, ++this.length);
  }
}
