import { z } from "zod";
import { readUserFile } from "../config/read-text.ts";
import { SlopfixError } from "../utils/errors.ts";
import { parseJson } from "../utils/json.ts";
import { writeAtomically } from "../utils/state-file.ts";
import type { Fingerprint } from "./known-findings.ts";
import type { HistoryEntry } from "./result.ts";

const baselineSchema = z.object({
  version: z.literal(1),
  findings: z.array(
    z.object({ rule: z.string(), file: z.string(), id: z.string(), signature: z.string(), code: z.string() }),
  ),
});

const historySchema = z.object({
  version: z.literal(1),
  scans: z.array(
    z.looseObject({ date: z.string(), commit: z.string().nullable(), score: z.number(), findings: z.number() }),
  ),
});

export async function readBaseline(path: string): Promise<Fingerprint[]> {
  const baseline = await readStored(path, "baseline", baselineSchema);
  if (baseline) return baseline.findings;

  throw new SlopfixError(`The baseline ${path} does not exist. Write it with "slopfix scan --write-baseline".`);
}

/** Replaces the entries of the files that were scanned, and keeps the others. */
export async function writeBaseline(
  path: string,
  found: Fingerprint[],
  wasScanned: (file: string) => boolean,
): Promise<void> {
  const earlier = (await readStored(path, "baseline", baselineSchema))?.findings ?? [];
  const findings = [...earlier.filter(({ file }) => !wasScanned(file)), ...found];

  const orderOf = ({ file, rule, id }: Fingerprint): string => `${file}\0${rule}\0${id}`;
  await writeStored(
    path,
    "findings",
    findings.sort((a, b) => (orderOf(a) < orderOf(b) ? -1 : 1)),
  );
}

/** Creates the file if it is missing, since a later step of a workflow may count on it. */
export async function openHistory(path: string): Promise<HistoryEntry[]> {
  const history = await readStored(path, "history", historySchema);
  if (!history) await writeStored(path, "scans", []);
  return history?.scans ?? [];
}

/** Returns the whole history. A scan that repeats the last entry adds nothing. */
export async function appendHistory(path: string, entry: HistoryEntry): Promise<HistoryEntry[]> {
  const scans = (await readStored(path, "history", historySchema))?.scans ?? [];
  const last = scans.at(-1);
  if (last?.commit === entry.commit && last.score === entry.score && last.findings === entry.findings) return scans;

  await writeStored(path, "scans", [...scans, entry]);
  return [...scans, entry];
}

async function readStored<Content>(
  path: string,
  kind: string,
  schema: z.ZodType<Content>,
): Promise<Content | undefined> {
  const text = await readUserFile(path);
  if (text === undefined || text.trim() === "") return undefined;

  const json = parseJson(text);
  const { data } = schema.safeParse(json);
  if (data) return data;

  const isNewer = z.object({ version: z.number().gt(1) }).safeParse(json).success;
  if (isNewer) throw new SlopfixError(`${path} was written by a newer slopfix. Upgrade slopfix to read it.`);
  throw new SlopfixError(
    `${path} is not a slopfix ${kind} file, and was left as it is. Mend it, or name another file.`,
  );
}

// One entry a line, so that the file diffs and merges well.
function writeStored(path: string, key: string, entries: object[]): Promise<void> {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).join(",");
  return writeAtomically(path, `{\n  "version": 1,\n  "${key}": [${lines}\n  ]\n}\n`);
}
