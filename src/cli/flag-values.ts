import { InvalidArgumentError } from "commander";
import { passNames } from "../config/choices.ts";
import { parseDuration } from "../config/duration.ts";
import { didYouMean } from "../config/nearest.ts";
import type { PassName } from "../passes/pass.ts";

export function passList(value: string): PassName[] {
  return value.split(",").map((written) => {
    const name = passNames.find((each) => each === written.trim());
    if (name) return name;
    throw new InvalidArgumentError(`${didYouMean(written, passNames)} The passes are ${passNames.join(", ")}.`);
  });
}

export function duration(value: string): string {
  if (parseDuration(value) !== undefined) return value;
  throw new InvalidArgumentError("Write a duration such as 90s, 30m or 1h.");
}

export function numberFrom(min: number, max = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    const number = value.trim() === "" ? Number.NaN : Number(value);
    if (number >= min && number <= max) return number;
    throw new InvalidArgumentError(
      `Write a number from ${min}${max === Number.MAX_SAFE_INTEGER ? " up" : ` to ${max}`}.`,
    );
  };
}

export function shard(value: string): { index: number; count: number } {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(value) ?? [];
  if (index && count) return { index: Number(index), count: Number(count) };
  throw new InvalidArgumentError("Write K/N, such as 2/3.");
}
