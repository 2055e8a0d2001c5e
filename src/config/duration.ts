const millisecondsPer: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const part = /(\d+(?:\.\d+)?)(ms|s|m|h)/g;

/** Milliseconds for text such as `90s` or `1h30m`. */
export function parseDuration(text: string): number | undefined {
  if (text.replace(part, "") !== "") return undefined;

  let total = 0;
  for (const [, amount, unit = ""] of text.matchAll(part)) total += Number(amount) * (millisecondsPer[unit] ?? 0);
  return total > 0 ? Math.ceil(total) : undefined;
}
