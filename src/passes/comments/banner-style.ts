import { notesOf } from "../../languages/comments/notes.ts";
import type { Outliner } from "../../languages/comments/outline.ts";
import type { Language, ParsedFile } from "../../languages/language.ts";
import { defineIndex, type ProjectIndex } from "../../languages/project-index.ts";
import { bannerOf } from "./banner.ts";

export interface BannerStyle {
  /** `template`: the same sections recur from file to file. `habit`: several files have banners, under their own titles. */
  usage(): "template" | "habit" | "rare";
}

const minFiles = 5;
const minShareOfTemplate = 1 / 4;

/** A model invents its titles file by file, while a house style repeats the same ones across the project. */
export function bannerStyleIndex<File extends ParsedFile>(
  language: Language<File>,
  outline: Outliner<File>,
): ProjectIndex<BannerStyle> {
  return defineIndex({
    name: `${language.name}-banners`,
    language,
    collect(file): string[] | null {
      if (file.role !== "source") return null;
      return [...new Set(notesOf(file, outline).flatMap((note) => bannerOf(note)?.title || []))];
    },
    build({ facts }): BannerStyle {
      const titlesByFile = [...facts.values()].filter((titles) => titles !== null);
      const counts = new Map<string, number>();
      for (const title of titlesByFile.flat()) counts.set(title, (counts.get(title) ?? 0) + 1);

      const threshold = Math.max(minFiles, titlesByFile.length * minShareOfTemplate);
      const hasTemplate = [...counts.values()].some((count) => count >= threshold);
      const isHabit = titlesByFile.filter((titles) => titles.length > 0).length >= minFiles;
      return { usage: () => (hasTemplate ? "template" : isHabit ? "habit" : "rare") };
    },
  });
}
