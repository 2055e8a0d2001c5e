import { z } from "zod";
import { passNames } from "../../config/choices.ts";
import { patchBetween } from "../../git/diff.ts";
import { git, splitNul } from "../../git/git.ts";
import type { SealedCommit } from "../../git/seal.ts";
import { maskSecrets } from "../../languages/text/secrets.ts";
import type { FixRecord } from "../result.ts";
import { trailerOf } from "./trailers.ts";

const headingSchema = z.object({
  pass: z.enum(passNames),
  subject: z.string(),
  evidence: z.enum(["rule", "shape", "tested", "none"]),
});

/** The records of the fixes on a pushed branch, or undefined if a commit does not read as one. */
export async function readPushedFixes(root: string, commits: SealedCommit[]): Promise<FixRecord[] | undefined> {
  const fixes: FixRecord[] = [];

  for (const { commit, message } of commits) {
    const subjectLine = /^refactor\((?<pass>[\w-]+)\): (?<subject>.+) in /.exec(message)?.groups;
    const { data: heading } = headingSchema.safeParse({ ...subjectLine, evidence: trailerOf(message, "Evidence") });
    if (!heading) return undefined;

    fixes.push({
      ...heading,
      ...(await changeOf(root, commit)),
      id: trailerOf(message, "Id"),
      rule: trailerOf(message, "Rule"),
      findings: trailerOf(message, "Findings").split(" "),
      status: "committed",
      commit,
      reason: null,
    });
  }
  return fixes;
}

async function changeOf(
  root: string,
  commit: string,
): Promise<Pick<FixRecord, "files" | "linesAdded" | "linesDeleted" | "diff">> {
  const [listing, patch] = await Promise.all([
    git(root, ["diff-tree", "-r", "-z", "--numstat", "--no-renames", `${commit}^`, commit]),
    patchBetween(root, `${commit}^`, commit),
  ]);
  const rows = splitNul(listing).map((row) => row.split("\t"));
  const total = (column: number): number => rows.reduce((sum, row) => sum + (Number(row[column]) || 0), 0);

  return {
    files: rows.map((row) => row.slice(2).join("\t")),
    linesAdded: total(0),
    linesDeleted: total(1),
    diff: maskSecrets(patch),
  };
}
