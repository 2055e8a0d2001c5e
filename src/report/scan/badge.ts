import type { ScanResult } from "../../scan/result.ts";
import { unreadPhrase } from "./scan-phrases.ts";

const colours = { A: "#2e7d32", B: "#5f7d1e", C: "#946f00", D: "#bf5700", F: "#c62828" };
const labelWidth = 52;

export function badge({ score, grade, isGraded, unread }: ScanResult): string {
  const { value, colour, width } = isGraded
    ? { value: `${score} ${grade}`, colour: colours[grade], width: 106 }
    : { value: "no grade", colour: "#757575", width: 114 };
  const title = [`slopfix: ${value}`, unreadPhrase(unread)].filter(Boolean).join(". ");

  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" role="img" aria-label="${title}">
  <title>${title}</title>
  <rect width="${width}" height="20" rx="3" fill="${colour}"/>
  <path d="M3 0h49v20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3z" fill="#555"/>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
    <text x="26" y="14">slopfix</text>
    <text x="${(labelWidth + width) / 2}" y="14">${value}</text>
  </g>
</svg>
`;
}
