import { reachable } from "../../../utils/graphs.ts";
import { addTo } from "../../../utils/group-by.ts";
import type { Node } from "../file.ts";
import { ancestor } from "../syntax/syntax.ts";

export interface Declared {
  /** Its declarations: several for overloads and accessor pairs. */
  nodes: Node[];
  uses: Node[];
}

/**
 * The candidates that nothing uses, and the rings of them that only use one another. What only those use is not listed:
 * it comes up once they are gone.
 */
export function deadGroups<Candidate extends Declared>(candidates: Candidate[]): Candidate[][] {
  const owners = new Map(candidates.flatMap((candidate) => candidate.nodes.map((node) => [node, candidate] as const)));
  const callees = new Map<Candidate | undefined, Candidate[]>();
  const callers = new Map<Candidate | undefined, Candidate[]>();

  for (const candidate of candidates) {
    for (const use of candidate.uses) {
      const holder = ancestor(use, (node) => owners.has(node));
      const user = holder && owners.get(holder);
      addTo(callees, user, candidate);
      if (user) addTo(callers, candidate, user);
    }
  }

  const usedBy = (user: Candidate | undefined): Candidate[] => callees.get(user) ?? [];
  const usersOf = (used: Candidate): Candidate[] => callers.get(used) ?? [];
  const settled = reachable(usedBy(undefined), usedBy);
  const groups: Candidate[][] = [];
  for (const candidate of candidates) {
    if (settled.has(candidate)) continue;

    const users = reachable([candidate], usersOf);
    const used = reachable([candidate], usedBy);
    if (![...users].every((user) => used.has(user))) continue;

    groups.push([...users]);
    for (const each of used) settled.add(each);
  }
  return groups;
}
