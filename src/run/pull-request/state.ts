import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";
import { passNames } from "../../config/choices.ts";

const revertedFix = z.object({
  id: z.string(),
  pass: z.enum(passNames),
  rule: z.string(),
  subject: z.string(),
  files: z.array(z.string()),
  findings: z.array(z.string()),
  reason: z.string().nullable(),
  linesAdded: z.number(),
  linesDeleted: z.number(),
});

const stateSchema = z.object({
  /** The branch's tip that this describes. */
  head: z.string(),
  /** The commit that was cleaned, and how many commits follow it. */
  extent: z.object({ base: z.string(), commits: z.int() }).optional(),
  /** Differs between runs that would not have made the same fixes. */
  key: z.string(),
  /** Of what the description says, less cost and timing. */
  digest: z.string(),
  /** Those that the pull request fixes. Left out if there is no room; the commits name them too. */
  findings: z.array(z.string()).optional(),
  /** For each id that passed to an identical finding which stayed, how many of those stayed. */
  twinsLeft: z.record(z.string(), z.number()).default({}),
  /** Rules' fixes that failed the checks, so that a run which carries on does not bisect for them again. */
  reverted: z.array(revertedFix).default([]),
  /** Set when slopfix closed the pull request itself. */
  withdrawn: z.boolean().optional(),
});

/** What a pull request remembers, in a hidden line of its description. */
export type State = z.infer<typeof stateSchema>;

export const stateLinePattern = /^<!-- slopfix:state v(\d+) ([\w+/=]*) -->$/m;

const version = "1";
const maxStateBytes = 2_000_000;

/** Drops what can be done without until the line fits. Base64 keeps repository text from ending the comment. */
export function stateLine(state: State, maxLength: number): string {
  const line = encode(state);
  if (line.length <= maxLength) return line;

  const shorter = encode({ ...state, reverted: [] });
  return shorter.length <= maxLength ? shorter : encode({ ...state, reverted: [], twinsLeft: {}, findings: undefined });
}

/** Undefined if the line was deleted or damaged, or is of another version. */
export function readState(body: string): State | undefined {
  const [, writtenVersion, encoded = ""] = stateLinePattern.exec(body) ?? [];
  if (writtenVersion !== version) return undefined;

  try {
    const json = inflateRawSync(Buffer.from(encoded, "base64"), { maxOutputLength: maxStateBytes });
    return stateSchema.parse(JSON.parse(json.toString()));
  } catch {
    return undefined;
  }
}

function encode(state: State): string {
  const json = JSON.stringify(stateSchema.parse(state));
  return `<!-- slopfix:state v${version} ${deflateRawSync(json).toString("base64")} -->`;
}
