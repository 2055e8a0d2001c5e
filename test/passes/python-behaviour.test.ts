import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { passes } from "../../src/passes/passes.ts";
import { clean } from "../support/rule-tester.ts";

const rules = passes.flatMap((pass) => pass.rules).filter((rule) => rule.language.name === "python");

const name = fc.constantFrom("a", "x", "y", "result");
const indent = (code: string) => code.replace(/^/gm, "    ");
const template = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const { program } = fc.letrec<Record<"value" | "simple" | "statement" | "block" | "program", string>>((tie) => {
  const [value, simple, block] = [tie("value"), tie("simple"), tie("block")];
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("0", "1", "True", "False", "None", "a", "a", "[]", "'s'", "math.pi", "_LIMIT"),
      name,
      template`note(${value})`,
      template`_do_note(${value})`,
      template`${fc.constantFrom("_twice", "_double")}(${value})`,
      template`(${value} ${fc.constantFrom("is", "is not", "in", "==", "<", "+", "//", "and", "or")} ${value})`,
      template`(True if ${value} else False)`,
      template`(False if ${value} else True)`,
      template`(lambda: ${name})()`,
    ),
    simple: fc.oneof(
      { weight: 4, arbitrary: template`${name} = ${value}` },
      template`note(${value})`,
      template`return ${value}`,
      template`del ${name}`,
      fc.constantFrom("pass", "import os", "import math", "raise ValueError", "yield 1", "note(sorted(locals()))"),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      { weight: 6, arbitrary: simple },
      template`${simple}; ${simple}`,
      template`result = ${value}\nreturn result`,
      template`if ${value}: ${simple}`,
      template`if ${value}:\n${block}\nelif ${value}:\n${block}\nelse:\n${block}`,
      template`if ${value}:\n    return True\nreturn False`,
      template`for y in range(2):\n${block}\n    ${fc.constantFrom("break", "continue")}\n${block}`,
      template`try:\n${block}\nexcept ValueError as ${name}:\n    raise`,
      template`try:\n${block}\nexcept ValueError:\n    raise\nexcept Exception as error:\n${block}`,
      template`try:\n${block}\nfinally:\n${block}`,
      template`def inner():\n${block}\n${fc.constantFrom("note(run(inner))", "pass")}`,
    ),
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((lines) => indent(lines.join("\n"))),
    program: template`import math, os
from harness import note, run

_LIMIT = 3
x = "global"

def _do_note(value):
    return note(value)

def _twice(value):
    return [note(value), note(value)]

def _double(item):
    return [note(item), note(item)]

def main(a):
${block}
${block}
`,
  };
});

const harness = `
import json, sys, types, warnings
warnings.simplefilter("ignore")
log = []

def note(value):
    log.append(repr(value))
    return value

def run(function, *arguments):
    value = function(*arguments)
    return ["generator", *value] if isinstance(value, types.GeneratorType) else value

sys.modules["harness"] = types.SimpleNamespace(note=note, run=run)

def observe(source):
    log.clear()
    namespace = {}
    exec(source, namespace)
    for argument in (0, 2, None, [1]):
        try:
            note(run(namespace["main"], argument))
        except Exception as error:
            note(type(error))
    return list(log)

json.dump([observe(source) for source in json.load(sys.stdin)], sys.stdout)
`;

test("cleaned Python programs compile, and do and return what they did before", async () => {
  const before = fc.sample(program, { seed: 1, numRuns: 100 });
  const after: string[] = [];
  for (const source of before) after.push((await clean({ "shop/core.py": source }, rules))["shop/core.py"]!);

  const python = process.platform === "win32" ? "python" : "python3";
  const input = JSON.stringify([...before, ...after]);
  const logs = JSON.parse(execFileSync(python, ["-c", harness], { input, encoding: "utf8", maxBuffer: 1e8 }));

  const mainOf = (source: string) => source.slice(source.indexOf("def main"));
  expect(after.filter((source, index) => mainOf(source) !== mainOf(before[index]!)).length).toBeGreaterThan(
    before.length / 3,
  );
  for (const [index, source] of before.entries())
    expect
      .soft(logs[before.length + index], `${mainOf(source)}\nbecame\n\n${mainOf(after[index]!)}`)
      .toEqual(logs[index]);
}, 120_000);
