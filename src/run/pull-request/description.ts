import { type State, stateLine, stateLinePattern } from "./state.ts";

const maxBodyLength = 65_000;
const startLine = "<!-- slopfix:start -->";
const sectionPattern = /^<!-- slopfix:start -->$[\s\S]*?^<!-- slopfix:state .*$/m;
const leastRoom = 1500;

/** A pull request's description with slopfix's section replaced or added. What people wrote around it stays. */
export function withSection(body: string, state: State, render: (room: number) => string): string {
  const [before, after] = splitAtSection(body);
  const room = maxBodyLength - before.length - after.length;
  if (room < leastRoom) return body;

  const hidden = stateLine(state, room / 3);
  const content = render(room - hidden.length - startLine.length - 4);
  return `${before}${startLine}\n\n${content}\n\n${hidden}${after}`;
}

function splitAtSection(body: string): [before: string, after: string] {
  const section = sectionPattern.exec(body);
  if (section) return [body.slice(0, section.index), body.slice(section.index + section[0].length)];

  // With a marker gone, it is no longer known which words are a person's, so all of them are kept.
  const rest = body.replace(startLine, "").replace(stateLinePattern, "").trim();
  return [rest && `${rest}\n\n`, ""];
}
