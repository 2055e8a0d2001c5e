import { reasonOf } from "../setup/commands.ts";

export interface Sample {
  seconds: number;
  megabytes?: number;
}

export interface Series {
  name: string;
  samples: Sample[];
  /** Why it could not be measured. A series that failed once has no samples at all. */
  failure?: string;
}

/** Takes a sample of each in turn, round after round, so that a slow spell of the machine falls on all alike. */
export async function inRounds<const Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<Sample>>,
): Promise<Record<Name, Series>> {
  const names = Object.keys(contenders) as Name[];
  const all = names.map((name): Series & { name: Name } => ({ name, samples: [] }));

  for (let round = 0; round < rounds; round++) {
    for (const series of all.filter(({ failure }) => failure === undefined)) {
      try {
        const { seconds, megabytes } = await contenders[series.name]();
        series.samples.push({ seconds, megabytes });
      } catch (error) {
        series.samples = [];
        series.failure = reasonOf(error);
      }
    }
  }
  return Object.fromEntries(all.map((series): [Name, Series] => [series.name, series])) as Record<Name, Series>;
}

export function median(values: number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const lower = sorted[Math.ceil(sorted.length / 2) - 1];
  const upper = sorted[Math.floor(sorted.length / 2)];
  return lower === undefined || upper === undefined ? undefined : (lower + upper) / 2;
}
