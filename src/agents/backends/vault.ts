import { maskSecrets, placeholderFor, secretPlaceholder } from "../../languages/text/secrets.ts";

/** The secrets that one task has met. Once known, a secret stays hidden wherever it is moved. */
export class Vault {
  private readonly originals: Map<string, string>;

  constructor(keys: (string | undefined)[] = []) {
    this.originals = new Map(keys.filter((key) => key !== undefined).map((key) => [placeholderFor(key), key]));
  }

  learn(text: string): void {
    maskSecrets(text, this.originals);
  }

  mask(text: string): string {
    const masked = maskSecrets(text, this.originals);
    const known = [...this.originals.values()].filter((value) => isDistinctive(value) && masked.includes(value));

    return known
      .sort((a, b) => b.length - a.length)
      .reduce((result, value) => hideOutsidePlaceholders(result, value), masked);
  }

  unmask(text: string): string {
    return text.replace(secretPlaceholder, (placeholder) => this.originals.get(placeholder) ?? placeholder);
  }

  /** A placeholder in `text`, whole or mangled, that stands for nothing and was not already in `before`. */
  findInvented(text: string, before: string): string | undefined {
    return this.unmask(text)
      .match(/SLOPFIX_SECRET\w*/g)
      ?.find((found) => !before.includes(found));
  }
}

/** A password such as `postgres` is also an ordinary word of the code around it. */
function isDistinctive(value: string): boolean {
  return value.length >= 8 && /[^A-Za-z_]/.test(value);
}

function hideOutsidePlaceholders(text: string, value: string): string {
  return text
    .split(new RegExp(`(${secretPlaceholder.source})`))
    .map((part, index) => (index % 2 === 0 ? part.replaceAll(value, placeholderFor(value)) : part))
    .join("");
}
