import { posix } from "node:path";
import { hierarchy, treemap as treemapLayout } from "d3-hierarchy";
import { gradeOf } from "../../codebase/score.ts";
import type { ScanResult } from "../../scan/result.ts";
import { groupBy } from "../../utils/group-by.ts";
import { count } from "../../utils/text.ts";
import { type Html, html } from "./html.ts";

interface Area {
  file?: ScanResult["files"][number];
  children?: Area[];
}

const width = 1000;
const height = 400;

/** A tile for each file, sized by its lines, coloured by its grade and grouped with its folder. */
export function treemap(files: ScanResult["files"]): Html {
  const folders = [...groupBy(files, ({ file }) => posix.dirname(file)).values()];
  const root = hierarchy<Area>({
    children: folders.map((inFolder) => ({ children: inFolder.map((file) => ({ file })) })),
  })
    .sum(({ file }) => file?.lines ?? 0)
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const layout = treemapLayout<Area>()
    .size([width, height])
    .paddingInner(({ depth }) => (depth === 0 ? 4 : 1));

  const tiles = layout(root)
    .leaves()
    .map(({ data: { file }, x0, y0, x1, y1 }) => {
      if (!file) return undefined;

      const box = `left:${share(x0, width)};top:${share(y0, height)};width:${share(x1 - x0, width)};height:${share(y1 - y0, height)}`;
      const summary = `${file.file}: score ${file.score}, ${count(file.lines, "line")}`;
      const label = x1 - x0 > 44 && y1 - y0 > 18 && posix.basename(file.file);
      return html`<a href="#list" class="grade-${gradeOf(file.score)}" style="${box}" title="${summary}" aria-label="${summary}" data-file="${file.file}">${label}</a>`;
    });

  const legend = ["A", "B", "C", "D", "F"].map((grade) => html`<span class="key grade-${grade}">${grade}</span>`);
  return html`<section>
<h2>Where the slop is</h2>
<div id="treemap">${tiles}</div>
<p class="muted">Area is lines and colour is the file's grade: ${legend} Select a file to see its findings.</p>
</section>`;
}

function share(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(2)}%`;
}
