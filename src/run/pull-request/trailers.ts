/** The value of a `Slopfix-` trailer in one of slopfix's commit messages, or the empty string. */
export function trailerOf(message: string, name: "Id" | "Rule" | "Evidence" | "Findings"): string {
  const label = `Slopfix-${name}: `;
  const line = message.split("\n").findLast((each) => each.startsWith(label));
  return line?.slice(label.length).trim() ?? "";
}
