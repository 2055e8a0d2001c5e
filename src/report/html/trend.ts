import type { HistoryEntry } from "../../scan/result.ts";
import { type Html, html } from "./html.ts";

const plot = { left: 36, right: 990, top: 10, bottom: 130 };

export function trend(history: HistoryEntry[]): Html {
  if (history.length < 2) return html``;

  const lowest = Math.max(0, Math.floor(Math.min(...history.map(({ score }) => score)) / 10) * 10 - 10);
  const yOf = (score: number): number =>
    Math.round(plot.bottom - ((score - lowest) / (100 - lowest)) * (plot.bottom - plot.top));
  const points = history.map((entry, index) => ({
    ...entry,
    day: entry.date.slice(0, 10),
    x: Math.round(plot.left + (index / (history.length - 1)) * (plot.right - plot.left)),
    y: yOf(entry.score),
  }));

  const grid = [lowest, 100].map(
    (score) =>
      html`<path class="grid" d="M${plot.left} ${yOf(score)}H${plot.right}"/><text x="0" y="${yOf(score) + 4}">${score}</text>`,
  );
  return html`<section>
<h2>Score by scan</h2>
<svg id="trend" viewBox="0 0 1000 156" role="img" aria-label="The score over ${history.length} scans">
${grid}
<polyline points="${points.map(({ x, y }) => `${x},${y}`).join(" ")}"/>
${points.map(({ x, y, day, score }) => html`<circle cx="${x}" cy="${y}" r="4"><title>${day}: ${score}</title></circle>`)}
<text x="${plot.left}" y="152">${points[0]?.day}</text><text x="${plot.right}" y="152" text-anchor="end">${points.at(-1)?.day}</text>
</svg>
</section>`;
}
