/** Markup that is already safe. Everything else that goes into an `html` template is escaped. */
export interface Html {
  readonly markup: string;
}

type Content = Html | string | number | false | null | undefined | readonly Content[];

export function html(strings: TemplateStringsArray, ...values: Content[]): Html {
  return { markup: strings.map((text, index) => text + render(values[index])).join("") };
}

function render(content: Content): string {
  if (typeof content === "number") return String(content);
  if (typeof content === "string") return content.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  if (!content) return "";
  return "markup" in content ? content.markup : content.map(render).join("");
}
