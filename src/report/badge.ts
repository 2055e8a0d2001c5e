import type { ScanResult } from "../scan/result.ts";

const colours = { A: "#2e7d32", B: "#5f7d1e", C: "#946f00", D: "#bf5700", F: "#c62828" };

export function badge({ score, grade }: ScanResult): string {
  const value = `${score} ${grade}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="106" height="20" role="img" aria-label="slopfix: ${value}">
  <title>slopfix: ${value}</title>
  <rect width="106" height="20" rx="3" fill="${colours[grade]}"/>
  <path d="M3 0h49v20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3z" fill="#555"/>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
    <text x="26" y="14">slopfix</text>
    <text x="79" y="14">${value}</text>
  </g>
</svg>
`;
}
