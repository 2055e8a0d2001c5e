import { debuggerStatement } from "../../../../src/passes/debug/javascript/debugger-statement.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(debuggerStatement, {
  ignores: {
    "one behind a flag": `
      export function total(items) {
        if (options.debug) debugger;
        return items.length;
      }
    `,
    "one that a linter allows": `
      export function total(items) {
        debugger; // eslint-disable-line no-debugger
        return items.length;
      }
    `,
    "a function that exists to pause": `
      export function pauseHere(items) {
        debugger;
        return items.length;
      }
    `,
  },
  reports: {
    "the only statement of a handler": {
      for: "person",
      code: `
      export function total(items) {
        try {
          load();
        } catch {
          debugger;
        }
        return items.length;
      }
    `,
    },
  },
  fixes: {
    "one under a plain condition": marked(`
      export function total(items) {
        if (items.length === 13) debugger;«
        return items.length;
      }
    `),
  },
});
