import { hash } from "node:crypto";
import { readPackageFile } from "../../utils/package-files.ts";
import { type Html, html } from "./html.ts";

export interface Filter {
  /** Items carry the same name as a data attribute. */
  name: string;
  label: string;
  values: string[];
}

/** One file that loads nothing else. Its policy lets only its own script run, should any text ever escape. */
export function page(title: string, body: Html): string {
  const style = readPackageFile("templates/report.css");
  const script = readPackageFile("templates/report.js");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash("sha256", script, "base64")}'`;

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${{ markup: style }}</style>
</head>
<body>
<main>${body}</main>
<script>${{ markup: script }}</script>
</body>
</html>
`.markup;
}

export function figures(values: Record<string, string>): Html {
  return html`<dl class="figures">${Object.entries(values).map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function filteredList(title: string, filters: Filter[], items: Html[]): Html {
  if (items.length === 0) return html``;

  const menus = filters.map(({ name, label, values }) => {
    const options = [...new Set(values)].sort().map((value) => html`<option>${value}</option>`);
    return html`<label>${label} <select name="${name}"><option value="">all</option>${options}</select></label>`;
  });
  return html`<section id="list">
<h2>${title}</h2>
<form id="filters">${menus}<label>Search <input type="search" name="text" placeholder="path or words"></label><output></output></form>
<div id="items">${items}</div>
</section>`;
}

export function noteList(title: string, notes: string[]): Html {
  return html`${notes.length > 0 && html`<section><h2>${title}</h2><ul>${notes.map((note) => html`<li>${note}</li>`)}</ul></section>`}`;
}
