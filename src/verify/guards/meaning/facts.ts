import { shortHash } from "../../../hash.ts";
import type { Project } from "../project.ts";
import { type Code, descendants, isToken, namedIn } from "../syntax/code.ts";
import { isAwait, isCall, isName, isStatementList } from "../syntax/kinds.ts";
import type { Declaration } from "../view.ts";
import { expand, type Frame, type Site, type Unit } from "./expand.ts";
import { callOf, type Fact, factOfToken, useOf } from "./tokens.ts";

const unawaited: Fact = { kind: "await", text: "an async function that is not awaited", context: "" };

/** What a unit does by itself. */
export function ownFacts(project: Project, unit: Unit | undefined): Fact[] {
  return unit ? factsOf(expand(project, unit, new Set())) : [];
}

export function factsOf(frames: Frame[]): Fact[] {
  return frames.flatMap((frame) => [
    ...(frame.site === "plain" && isAsync(frame) ? [unawaited] : []),
    ...[...frame.states.values()].map(stateFact),
    ...frame.nodes.flatMap((node) => (frame.expansions.has(node) ? [] : (factOf(node, frame.site) ?? []))),
  ]);
}

// Two files' equal tables are one thing; their caches, counters and clients are not.
function stateFact({ name, path, node }: Declaration): Fact {
  const parts = descendants(node);
  const value = parts.findLast(
    ({ field, parent }) =>
      (field === "init" || field === "right") && /Declarator|^assignment$/.test(parent?.type ?? ""),
  );
  const isTable =
    !parts.some((part) => isCall(part) || /^(let|var)$/.test(part.form)) &&
    value !== undefined &&
    namedIn(value).length > 0;
  return { kind: "state", text: name, context: isTable ? `value ${shortHash(value.form)}` : path };
}

function isAsync({ node }: Unit): boolean {
  return descendants(node, isStatementList).some(({ form }) => form === "async");
}

function factOf(node: Code, site: Site): Fact | undefined {
  if (isAwait(node)) {
    const awaitsCall = namedIn(node).some(isCall);
    return awaitsCall || site === "plain" ? undefined : { kind: "await", text: "await", context: "" };
  }
  if (!isToken(node)) return undefined;

  const call = isName(node) ? callOf(node) : undefined;
  if (!call) return factOfToken(node);

  const { isAwaited, isReturned } = useOf(call);
  const isWaitedFor = site !== "plain" && (isAwaited || (isReturned && site === "awaited"));
  return { kind: "call", text: node.form, context: isWaitedFor ? "await" : "" };
}
