import { stripVTControlCharacters } from "node:util";
import { joinName, type LineReader, merge } from "./test-result.ts";

// The lines with which pnpm, Turbo and Yarn announce a package whose output they will prefix.
const announcements = [/^(\S+ [\w:.-]+)\$ /, /^(\S+:\S+): cache (?:bypass|miss|hit)/, /^(\[\S+\]): Process started/];
const maxLineLength = 4000;

/** Splits a command's output into lines, and gives each stream of each workspace package readers of its own. */
export class OutputReader<Item extends { name: string }> {
  private readonly createReaders: () => LineReader<Item>[];
  private readonly unfinished = new Map<string, string>();
  private readonly packages = new Set<string>();
  private readonly channels = new Map<string, { label: string; readers: LineReader<Item>[] }>();

  constructor(createReaders: () => LineReader<Item>[]) {
    this.createReaders = createReaders;
  }

  add(text: string, stream: string): void {
    const lines = ((this.unfinished.get(stream) ?? "") + text).split("\n");
    this.unfinished.set(stream, lines.pop()?.slice(0, maxLineLength) ?? "");
    for (const line of lines) this.read(line.slice(0, maxLineLength), stream);
  }

  finish(): Item[] | undefined {
    for (const [stream, line] of this.unfinished) this.read(line, stream);

    const channels = [...this.channels].sort(([a], [b]) => a.localeCompare(b));
    return merge(
      channels.flatMap(([, { label, readers }]) =>
        readers.map((reader) => reader.finish()?.map((item) => ({ ...item, name: joinName(label, item.name) }))),
      ),
    );
  }

  private read(raw: string, stream: string): void {
    const line = (raw.includes("\u001b") ? stripVTControlCharacters(raw) : raw).trimEnd();
    for (const pattern of announcements) {
      const announced = pattern.exec(line)?.[1];
      if (announced) this.packages.add(announced);
    }

    const [prefix = ""] = line.split(/:(?: |$)/, 1);
    const label = this.packages.has(prefix) ? prefix : "";
    const key = `${label}\0${stream}`;
    const channel = this.channels.get(key) ?? { label, readers: this.createReaders() };
    this.channels.set(key, channel);
    for (const reader of channel.readers) reader.read(label ? line.slice(label.length + 2) : line);
  }
}
