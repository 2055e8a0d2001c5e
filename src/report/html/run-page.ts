import type { FixRecord, RunResult } from "../../run/result.ts";
import { diffLineStyle } from "../paint.ts";
import { backingPhrases, checksBehindPhrase, isUnchecked } from "../run/backing-phrases.ts";
import { costPhrase, evidenceMeanings, runHeadline, testsPhrase, unreadPhrases } from "../run/run-phrases.ts";
import { type Html, html } from "./html.ts";
import { figures, filteredList, noteList, page } from "./page.ts";

export function runPage(result: RunResult): string {
  const { fixes, score, checks, tests, notes, skipped, serviceFailure } = result;
  const filters = [
    { name: "status", label: "Status", values: fixes.map(({ status }) => status) },
    { name: "pass", label: "Pass", values: fixes.map(({ pass }) => pass) },
    { name: "evidence", label: "Evidence", values: fixes.map(({ evidence }) => evidence) },
  ];

  return page(
    `slopfix: ${runHeadline(result)}`,
    html`<header>
<p class="muted">slopfix run</p>
<h1>${runHeadline(result)}</h1>
${backingPhrases(result).map((phrase) => html`<p class="${isUnchecked(result) ? "error" : ""}">${phrase}</p>`)}
<p>Tests: ${testsPhrase(result)}</p>
${serviceFailure && html`<p class="error">${serviceFailure}</p>`}
</header>
${figures({
  Score: result.isGraded ? `${score.before} → ${score.after}` : "none",
  "Check runs": String(result.checkRuns),
  Cost: costPhrase(result),
})}
${filteredList("Fixes", filters, fixes.map(fixItem))}
${noteList(
  "Checks",
  checks.map(({ kind, command }) => `${kind}: ${command}`),
)}
${noteList("Flaky tests", tests.flaky)}
${noteList("Notes", [...notes, ...unreadPhrases(result)])}
${noteList(
  "Skipped",
  skipped.map(({ file, reason }) => `${file}: ${reason}`),
)}`,
  );
}

function fixItem(fix: FixRecord): Html {
  const { status, pass, rule, subject, files, evidence, reason, diff } = fix;
  const rows = diff
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => html`<span class="${diffLineStyle(line)}">${line}</span>`);

  return html`<details data-status="${status}" data-pass="${pass}" data-evidence="${evidence}">
<summary><b class="${status}">${status}</b> <code>${files.join(", ")}</code> ${subject} <span class="muted">${rule} · evidence: ${evidence}</span></summary>
<p>Evidence: ${evidenceMeanings[evidence]}.${reason ? ` Not committed: ${reason}` : ` Its files are ${checksBehindPhrase(fix)}.`}</p>
<pre>${rows}</pre>
</details>`;
}
