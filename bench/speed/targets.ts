import { list, paragraphs, table } from "../markdown.ts";
import { median, type Sample, type Series } from "./rounds.ts";

export interface Target {
  work: string;
  /** Time, by default. */
  quantity?: keyof Sample;
  subject: Series;
  reference: Series;
  /** The largest ratio of the two medians that meets the target. */
  atMost: number;
}

const header = ["Work", "slopfix", "Compared with", "Ratio", "Target", "Result"];

export function fixedLimit(name: string, megabytes: number): Series {
  return { name, samples: [{ seconds: 0, megabytes }] };
}

export function targetTable(targets: Target[]): string {
  const series = new Set(targets.flatMap(({ subject, reference }) => [subject, reference]));
  const failures = [...series].flatMap(({ name, failure }) => (failure ? `${name} failed: ${failure}` : []));
  return paragraphs(table(header, targets.map(rowOf)), list(failures));
}

function rowOf({ work, quantity = "seconds", subject, reference, atMost }: Target): string[] {
  const [ours, theirs] = [subject, reference].map((series) => median(valuesOf(series, quantity)));
  const ratio = ours === undefined || theirs === undefined ? undefined : ours / theirs;
  const verdict = ratio !== undefined && ratio <= atMost ? "met" : "**missed**";

  return [
    work,
    describe(subject, quantity),
    `${reference.name}: ${describe(reference, quantity)}`,
    ratio?.toFixed(2) ?? "",
    `≤ ${atMost.toFixed(2)}`,
    ratio === undefined ? "not measured" : verdict,
  ];
}

function describe(series: Series, quantity: keyof Sample): string {
  const values = valuesOf(series, quantity);
  const middle = median(values);
  if (middle === undefined) return "failed";
  if (quantity === "megabytes") return `${middle.toFixed(0)} MB`;

  const digits = middle < 0.5 ? 3 : 2;
  const range = `${Math.min(...values).toFixed(digits)}–${Math.max(...values).toFixed(digits)}`;
  return `${middle.toFixed(digits)} s${values.length > 1 ? ` (${range})` : ""}`;
}

function valuesOf({ samples }: Series, quantity: keyof Sample): number[] {
  return samples.flatMap((sample) => sample[quantity] ?? []);
}
