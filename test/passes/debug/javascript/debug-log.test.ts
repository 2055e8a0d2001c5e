import { debugLog } from "../../../../src/passes/debug/javascript/debug-log.ts";
import { inFunction, rewrites } from "../../../support/javascript-cases.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(debugLog, {
  ignores: {
    "an argument with an effect": `
      export function total(items) {
        console.log("DEBUG", items.pop());
        return items.length;
      }
    `,
    "an awaited argument": `
      export function total(items) {
        const wait = async () => {
          console.log("DEBUG", await items);
          stop();
        };
        return items.length;
      }
    `,
    "a shadowed console": `
      export function total(items, console) {
        console.log("DEBUG", items);
        return items.length;
      }
    `,
    "a replaced console": `
      export function total(items) {
        console.log = record;
        console.log("DEBUG", items);
        return items.length;
      }
    `,
    "output behind a flag": `
      export function total(items) {
        if (process.env.DEBUG) {
          console.log("[DEBUG]", items);
          count();
        }
        return items.length;
      }
    `,
    "output after an early exit on a flag": `
      export function total(items) {
        if (!options.verbose) return 0;
        console.log("[DEBUG]", items);
        return items.length;
      }
    `,
    "a function named for printing": `
      export function dumpItems(items) {
        console.log("[DEBUG]", items);
        return items.length;
      }
    `,
    "a logger under another name": `
      export function note(items, message) {
        console.log(\`[DEBUG] \${message}\`);
        return items.length;
      }
    `,
    "a warning": `
      export function total(items) {
        console.warn("DEBUG", items);
        return items.length;
      }
    `,
    "the only trace of an error": `
      export function total(items) {
        try {
          load();
        } catch (cause) {
          console.log("DEBUG", cause);
          reset();
        }
        return items.length;
      }
    `,
    "a log that a linter allows": `
      export function total(items) {
        // eslint-disable-next-line no-console
        console.log("DEBUG", items);
        return items.length;
      }
    `,
    "a log that a linter allows in the whole file": `
      export function total(items) {
        /* eslint-disable no-console */
        start();
        console.log("DEBUG", items);
        return items.length;
      }
    `,
    "a call that is a value": `
      export function total(items) {
        items.forEach((item) => console.log("DEBUG", item));
        return items.length;
      }
    `,
    "a message about debugging": `
      export function total(items) {
        if (items.length > 1) {
          console.log("DEBUG mode is on");
          start();
        }
        return items.length;
      }
    `,
    "a command's output": {
      files: { "package.json": '{ "bin": "src/price.js" }' },
      code: `
      export function total(items) {
        console.log(items);
        return items.length;
      }
    `,
    },
    "the error of a callback": `
      export function total(items, error) {
        if (error) {
          console.log("DEBUG", error.message);
          reset();
        }
        return items.length;
      }
    `,
  },
  reports: {
    "a log under a directive that counts lines": inFunction(
      '/* c8 ignore next 2 */\nconsole.log("DEBUG", a);\na();\nb();',
    ),
    "an else that keeps a later one from its if": inFunction(
      'if (a) if (b) a(); else console.log("DEBUG");\nelse b();',
    ),
    "the only statement of an if that has an else": inFunction('if (a > 1) console.log("DEBUG");\nelse b();'),
    "the only statement of a loop": {
      for: "person",
      code: `
      export function total(items) {
        for (const item of items) console.log("DEBUG", item);
        return items.length;
      }
    `,
    },
    "the only statement under a condition with an effect": {
      for: "person",
      code: `
      export function total(items) {
        if (items.pop() > 1) {
          console.log("DEBUG popped");
        }
        return items.length;
      }
    `,
    },
    "a sentence in a computation": {
      for: "agent",
      code: `
      export function total(items) {
        console.log("Counting the items");
        return items.length;
      }
    `,
    },
    "a DEBUG line among other levels": {
      for: "agent",
      code: `
      export function total(items) {
        console.log("[INFO] counting");
        console.log("[DEBUG] counting", items);
        return items.length;
      }
    `,
    },
  },
  fixes: {
    "a tag before a word that only begins like a state": rewrites(
      'console.log("DEBUG one");\nconsole.log("DEBUG issue", a);\nb();',
      "b();",
    ),
    "a tag in a trailing comment": rewrites('console.log("total is", a); // debug\nb();', "b();"),
    "a decorated dump": rewrites('console.log(">>> a:", a);\nreturn a + b;', "return a + b;"),
    "an else that holds nothing else": rewrites(
      'if (a) {\n  b();\n} else {\n  console.log("DEBUG none");\n}',
      "if (a) {\n  b();\n}",
    ),
    "an else if that holds nothing else": rewrites(
      'if (a) b();\nelse if (b > 1) console.log("DEBUG many");',
      "if (a) b();",
    ),
    "an if whose branches both only log": rewrites(
      'if (a.length) console.log("DEBUG some");\nelse console.log("DEBUG none");\nb();',
      "b();",
    ),
    "a loop over an array": rewrites(
      'for (const key of Object.keys(a)) {\n  console.log("DEBUG", key);\n}\nb();',
      "b();",
    ),
    "a log together with the directives for its line": rewrites(
      '// nosemgrep\n/* node:coverage ignore next */\nconsole.log("DEBUG", a);\nb();',
      "b();",
    ),
    "a tag in a function that renders, and leaves its output": marked(`
      export function renderItems(items) {
        console.log("DEBUG rendering");«
        console.log(items);
        return items.length;
      }
    `),
    "tags, markers and announcements": marked(`
      export function total(items) {
        console.log("🔍 DEBUG: items", JSON.stringify(items));«
        console.debug(\`[debug] \${items.length} items\`);«
        console.log("got here 2");«
        console.log("Entering total");«
        console.log("total() called with:", items);«
        return items.length;
      }
    `),
    "dumps in a computation": marked(`
      export function total(items) {
        console.log(items);«
        console.log("items:", items);«
        console.log({ items });«
        return items.length;
      }
    `),
    "an if that holds nothing else": marked(`
      export function total(items) {
        if (items.length > 100) {«
          console.log("DEBUG many");«
          console.log("DEBUG", items);«
        }«
        return items.length;
      }
    `),
    "a trace in a program, and leaves its output": marked(
      `
      export function total(items) {
        console.log("DEBUG items", items);«
        console.log("items:", items);
        return items.length;
      }
    `,
      { files: { "package.json": '{ "bin": "src/price.js" }' } },
    ),
  },
});
