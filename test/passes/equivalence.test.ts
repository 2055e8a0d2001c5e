import { runInNewContext, Script } from "node:vm";
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { passes } from "../../src/passes/passes.ts";
import { clean } from "../support/rule-tester.ts";
import { sloppyProgram } from "../support/sloppy-programs.ts";

const rules = passes.flatMap((pass) => pass.rules).filter((rule) => !rule.offByDefault);
const settings = { seed: 3, numRuns: 150, endOnFailure: true };
const style = fc.record({ semi: fc.boolean(), useTabs: fc.boolean(), printWidth: fc.constantFrom(60, 80, 100) });
const programs = sloppyProgram.filter(compiles);

function compiles(code: string) {
  try {
    return Boolean(new Script(code));
  } catch {
    return false;
  }
}

async function cleaned(code: string, files: Record<string, string> = {}) {
  const manifest = JSON.stringify({ name: "sample", main: "src/index.js" });
  return (await clean({ "package.json": manifest, "src/index.js": code, ...files }, rules))["src/index.js"]!;
}

/** All that the program does, apart from logging, for several arguments. */
function behaviourOf(code: string) {
  const events: string[] = [];
  const note = (...values: unknown[]) =>
    events.push(JSON.stringify(values, (_, value) => (typeof value === "function" ? value.name : value)));
  const module = { exports: {} as any };
  const sensor = { level: 7 };
  function* stream() {
    yield note("drained");
  }
  runInNewContext(code, { module, note, sensor, stream, next: () => note("next"), console: { log() {} } });

  for (const pair of [
    [0, 1],
    [1, 0],
    [Number.NaN, "text"],
  ]) {
    try {
      note("returned", module.exports.run(...pair));
    } catch (error: any) {
      note("threw", error?.name ?? error);
    }
    note(module.exports.state());
  }
  return events;
}

test("cleaned programs do what they did before", async () => {
  let changed = 0;
  const property = fc.asyncProperty(programs, style, async (program, options) => {
    const before = await format(program, { ...options, parser: "babel" });
    const after = await cleaned(before);

    if (after !== before) changed++;
    expect(behaviourOf(after), `${before}\nbecame\n${after}`).toEqual(behaviourOf(before));
  });

  await fc.assert(property, settings);
  expect(changed).toBeGreaterThan(settings.numRuns / 2);
}, 120_000);

test("programs that passed Prettier still pass it", async () => {
  const property = fc.asyncProperty(programs, style, async (program, options) => {
    const pretty = (code: string) => format(code, { ...options, parser: "babel" });
    const before = await pretty(await pretty(program));
    const after = await cleaned(before, { ".prettierrc": JSON.stringify(options) });

    expect(after, before).toBe(await pretty(after));
  });

  await fc.assert(property, settings);
}, 120_000);
