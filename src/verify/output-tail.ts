const limit = 1_000_000;

/** The end of a stream of text, in bounded memory. */
export class OutputTail {
  #text = "";

  add(text: string): void {
    this.#text += text;
    if (this.#text.length > 2 * limit) this.#text = this.text();
  }

  text(): string {
    return this.#text.slice(-limit);
  }
}
