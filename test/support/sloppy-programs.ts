import fc from "fast-check";

// Few names, so that declarations collide with and shadow one another.
const name = fc.constantFrom("result", "value", "item");
const padding = fc.nat(45).map((length) => JSON.stringify("x".repeat(length)));

/** Fills a template with a value from each arbitrary. */
function code(parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) {
  return fc.tuple(...holes).map((values) => String.raw(parts, ...values));
}

const atom = fc.oneof(name, padding, fc.constantFrom("a", "b", "0", "NaN", "null", "true", "next()", "sensor.level"));

const expression = fc.oneof(
  atom,
  code`note(${atom}, ${padding})`,
  code`${atom} > ${atom}`,
  code`${atom} && ${atom} && ${atom}`,
  code`${atom} === ${atom} ? false : true`,
  code`${atom} > ${atom} ? false : true`,
  code`${atom} ? true : false`,
  code`false ? ${atom} : ${atom}`,
  code`[${atom}, ...stream()]`,
  code`{ key: ${atom} }`,
  code`() => ${atom}`,
  code`noteHelper(${atom})`,
  code`noteHelper(${atom}, ${atom})`,
  code`[${atom}].map((each) => note(each, ${padding}))`,
);

const simpleStatement = fc.oneof(
  code`note(${expression});`,
  code`[${expression}].forEach(note);`,
  code`${fc.constantFrom("const", "let", "var")} ${name} = ${expression};`,
  code`let spare = ${expression}, ${name} = ${expression};`,
  code`${name} = ${expression};`,
  code`const result = ${expression}; return result;`,
  code`if (${atom} < ${atom}) { return true; } else { return false; }`,
  code`if (a) console.log("DEBUG", ${expression});`,
  code`console.log("DEBUG here", ${expression});`,
  fc.constantFrom("return;", "throw a;", "debugger;", "note(typeof hoisted);", "function hoisted() {}"),
);

function block(depth: number): fc.Arbitrary<string> {
  const statement = depth === 0 ? simpleStatement : fc.oneof(simpleStatement, compound(block(depth - 1)));
  const gap = fc.constantFrom("\n", "\n", "\n\n");
  return fc.array(code`${statement}${gap}`, { minLength: 1, maxLength: 3 }).map((lines) => lines.join(""));
}

function compound(body: fc.Arbitrary<string>) {
  return fc.oneof(
    code`if (${fc.constantFrom("true", "false", "a", "!!b")}) { ${body} } else { ${body} }`,
    code`if (${atom}) { ${body} } else {}`,
    code`try { ${body} } catch (error) { throw error; }`,
    code`try { ${body} } catch (error) { throw error; } finally { ${body} }`,
    code`for (const each of [1, 2]) { ${body} continue; }`,
    code`switch (a) { case 1: { ${body} } default: note(0); }`,
    code`note(new (class { #unread = ${expression}; constructor() {} run() { ${body} } })().run());`,
  );
}

/** A CommonJS module that exports `run(a, b)` and reports what it does to the globals `note`, `next`, `sensor` and `stream`. */
export const sloppyProgram = code`
let result = 1, value = 2, item = 3;

function noteHelper(first) { return record(first); }

function record(...values) { return note(...values); }

function run(a, b) { ${block(2)} }

module.exports = { run, state: () => [result, value, item] };
`;
