import type { ScanFinding, ScanResult } from "../../scan/result.ts";
import { percent } from "../../utils/text.ts";
import {
  findingsPhrase,
  fixerNames,
  measuresPhrase,
  scoreHeadline,
  suppressionsPhrase,
  unreadPhrase,
} from "../scan/scan-phrases.ts";
import { type Html, html } from "./html.ts";
import { figures, filteredList, noteList, page } from "./page.ts";
import { treemap } from "./treemap.ts";
import { trend } from "./trend.ts";

export function scanPage(result: ScanResult): string {
  const { findings, files, history, skipped, failedGates, gateWarnings, grade, isGraded } = result;
  const unread = unreadPhrase(result.unread);
  const filters = [
    { name: "severity", label: "Severity", values: findings.map(({ severity }) => severity) },
    { name: "rule", label: "Rule", values: findings.map(({ rule }) => rule) },
    { name: "fixer", label: "Fixable by", values: findings.map(({ fixableBy }) => fixableBy) },
  ];

  return page(
    `slopfix: ${scoreHeadline(result)}`,
    html`<header>
<p class="muted">slopfix scan</p>
<h1>${isGraded && html`<span class="key grade-${grade}">${grade}</span> `}${scoreHeadline(result)}</h1>
${!isGraded && html`<p>${measuresPhrase(result)}.</p>`}
${unread && html`<p class="warning">${unread}.</p>`}
<p>${findingsPhrase(result)}. ${suppressionsPhrase(result)}.</p>
${failedGates.map((gate) => html`<p class="error">${gate}</p>`)}
${gateWarnings.map((warning) => html`<p class="warning">${warning}</p>`)}
</header>
${isGraded && measures(result)}
${trend(history)}
${isGraded && treemap(files)}
${filteredList("Findings", filters, findings.map(findingItem))}
${noteList(
  "Skipped",
  skipped.map(({ file, reason }) => `${file}: ${reason}`),
)}`,
  );
}

function measures(result: ScanResult): Html {
  return figures({
    "Source lines": result.sourceLines.toLocaleString("en-US"),
    Files: result.files.length.toLocaleString("en-US"),
    "Verbosity (lines flagged or cloned)": percent(result.verbosity),
    "Erosion (mass in complex functions)": percent(result.erosion),
  });
}

function findingItem({ severity, rule, fixableBy, file, line, endLine, message, excerpt = [] }: ScanFinding): Html {
  const rows = excerpt.map(({ line: number, text }) => {
    const style = number >= line && number <= endLine ? "flagged" : "";
    return html`<span class="${style}">${String(number).padStart(5)}  ${text}</span>`;
  });

  return html`<details data-severity="${severity}" data-rule="${rule}" data-fixer="${fixableBy}">
<summary><b class="${severity}">${severity}</b> <code>${file}:${line}</code> ${message} <span class="muted">${rule} · ${fixerNames[fixableBy]}</span></summary>
<pre>${rows}</pre>
</details>`;
}
