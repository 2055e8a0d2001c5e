import type { Finding } from "../analysis/finding.ts";
import { lineEnd, lineStart } from "../languages/source/lines.ts";
import type { SourceTree } from "../languages/source/source-tree.ts";
import { groupBy } from "../utils/group-by.ts";
import { shortHash } from "../utils/hash.ts";

/** What recognises a finding again, from the most exact sign to the least. */
export interface Fingerprint {
  rule: string;
  file: string;
  id: string;
  /** Survives a rename of the file. */
  signature: string;
  /** A hash of its line, which survives a move to another function. */
  code: string;
}

export function fingerprintOf(tree: SourceTree, { rule, file, id, signature, span }: Finding): Fingerprint {
  const text = tree.files.get(file)?.text ?? "";
  const line = text.slice(lineStart(text, span.start), lineEnd(text, span.start));
  return { rule, file, id, signature, code: shortHash(rule, line.trim()) };
}

/** Each known finding excuses one current finding at most, so a copy of old slop is new. */
export function newFindings<Current extends Finding>(
  tree: SourceTree,
  findings: Current[],
  known: Fingerprint[],
): Current[] {
  let unmatched = findings.map((finding) => ({ finding, fingerprint: fingerprintOf(tree, finding) }));
  let unused = known;

  const signs = [
    ({ id, code }: Fingerprint) => id + code,
    ({ signature, code }: Fingerprint) => signature + code,
    ({ file, code }: Fingerprint) => file + code,
    ({ id }: Fingerprint) => id,
    ({ signature }: Fingerprint) => signature,
    ({ code }: Fingerprint) => code,
  ];

  for (const signOf of signs) {
    const candidates = groupBy(unused, signOf);
    unmatched = unmatched.filter(({ fingerprint }) => !candidates.get(signOf(fingerprint))?.pop());
    unused = [...candidates.values()].flat();
  }
  return unmatched.map(({ finding }) => finding);
}
