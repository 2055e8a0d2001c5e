const limit = 1_000_000;

/** The end of a stream of text, in bounded memory. */
export class OutputTail {
  private kept = "";

  add(text: string): void {
    this.kept += text;
    if (this.kept.length > 2 * limit) this.kept = this.text();
  }

  text(): string {
    return this.kept.slice(-limit);
  }
}
