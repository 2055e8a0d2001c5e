import type { Report } from "../../analysis/rule.ts";
import type { Note } from "../../languages/comments/notes.ts";
import type { ItemList } from "../../languages/comments/outline.ts";
import { protectionOf } from "../../languages/comments/protected.ts";
import { isWrittenToTeach } from "../../languages/comments/teaching-files.ts";
import { stemsOf, vocabulary } from "../../languages/comments/words.ts";
import type { ParsedFile } from "../../languages/language.ts";
import { type Edit, remove, replace } from "../../languages/source/edits.ts";
import { splitLines } from "../../languages/source/lines.ts";
import { groupBy } from "../../utils/group-by.ts";
import { type Banner, bannerOf } from "./banner.ts";
import type { BannerStyle } from "./banner-style.ts";
import { fillers, ownNameOf } from "./restating.ts";

export const bannerCommentText = {
  id: "banner-comment",
  severity: "info" as const,
  description: "A comment drawn with rules, such as a row of equals signs above and below a title.",
  safety: [
    'The title goes only if it names a kind of code, such as "Types", or repeats the name of what stands under it.',
    "A title that says more stays as a plain comment, and so do the titles after it, which end its section.",
    "Such titles keep their banners, and so do their neighbours, in a file of more than 300 lines or where five files have banners.",
    "Every banner stays in a file of more than 1,000 lines, or where one title recurs in a quarter of the project's files.",
    "A banner with a paragraph, licence, reference or directive in it stays, with the others of its list.",
  ],
  commit: { subject: "remove banner comments", why: "Only decoration went, and titles that the code below repeats." },
};

const maxLinesWithoutSignposts = 300;
const maxLines = 1000;
const kindsOfCode = vocabulary(`import export default type interface enum constant variable class function method helper
  utility definition declaration implementation main public private internal api section factory singleton instance
  constructor property field getter setter configuration logic component`);

export function* findBanners(file: ParsedFile, notes: Note[], style: BannerStyle): Iterable<Report> {
  const all = notes.flatMap((note) => bannerOf(note) ?? []);
  const byList = groupBy(all, ({ note }) => note.list);
  if (byList.size === 0 || isWrittenToTeach(file.path)) return;

  const length = splitLines(file.text).length;
  if (length > maxLines || style.usage() === "template") return;

  for (const [list, banners] of byList) {
    if (list) yield* tidy(banners, list, length > maxLinesWithoutSignposts || style.usage() === "habit");
  }
}

function* tidy(all: Banner[], list: ItemList, needsSignposts: boolean): Iterable<Report> {
  const isFileHeader = ({ note, isElaborate }: Banner): boolean =>
    isElaborate && !note.above && note.ended.length === 0;
  const banners = list.kind === "module" ? all.filter((banner) => !isFileHeader(banner)) : all;
  if (banners.some(({ note, isElaborate }) => isElaborate || protectionOf(note.text))) return;

  const firstTelling = banners.findIndex((banner, index) => !saysNothing(banner, list, banners[index + 1]));
  if (firstTelling !== -1 && needsSignposts) return;

  for (const [index, banner] of banners.entries()) {
    const keepsTitle = banner.title !== "" && firstTelling !== -1 && index >= firstTelling;
    yield {
      span: banner.note,
      key: banner.title,
      message: keepsTitle
        ? "The rules around this title are only decoration."
        : "This banner adds nothing to the code.",
      fix: { edits: [keepsTitle ? undecorate(banner) : remove(banner.note)] },
    };
  }
}

function saysNothing({ note, title }: Banner, list: ItemList, nextBanner: Banner | undefined): boolean {
  const subject = (words: string[]): string =>
    words.filter((word) => !fillers.has(word) && !kindsOfCode.has(word)).join();
  const topic = subject(stemsOf(title));
  if (topic === "") return true;

  const end = nextBanner?.note.start ?? list.end;
  const section = list.items.filter((item) => item.start > note.start && item.start < end);
  const definesTopic = section.some((item) => item.construct === "class" && subject(ownNameOf(item)) === topic);
  const allNameTopic = section.length > 0 && section.every((item) => ownNameOf(item).join().includes(topic));
  return definesTopic || allNameTopic;
}

function undecorate({ note, title }: Banner): Edit {
  if (note.list?.kind === "markup") return replace(note, `{/* ${title} */}`);
  return replace(note, `${note.text.startsWith("#") ? "#" : "//"} ${title}`);
}
