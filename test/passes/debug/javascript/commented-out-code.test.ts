import { commentedOutCode } from "../../../../src/passes/debug/javascript/commented-out-code.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(commentedOutCode, {
  ignores: {
    "prose that parses": `
      export function total(items) {
        // Cleanup (optional)
        start();
        // return early
        stop();
        // note: items = cached
        return items.length;
      }
    `,
    "an introduced example": `
      export function total(items) {
        // For example:
        // total(items);
        return items.length;
      }
    `,
    "an example with its result": `
      export function total(items) {
        // total(items); // => 3
        return items.length;
      }
    `,
    "an indented example": `
      export function total(items) {
        //     total(items);
        return items.length;
      }
    `,
    "the syntax that a parser handles": `
      export function total(items) {
        // module.exports = value;
        start();
        // const x = require("y");
        return items.length;
      }
    `,
    "an explained alternative": `
      export function total(items) {
        // This is slower because it copies.

        // return [...items].length;
        return items.length;
      }
    `,
    "code that waits on open work": `
      export function total(items) {
        // TODO: after the upgrade
        // items.sort();
        return items.length;
      }
    `,
    "an invariant": `
      export function total(items) {
        // assert(items.length > 0);
        return items.length;
      }
    `,
    "a formula": `
      export function total(items) {
        // items = rows * columns
        start();
        return items.length;
      }
    `,
    "another value for a setting": `
      export function total(items) {
        // const limit = items.length;
        const limit = 10;
        return items.length;
      }
    `,
    "options in an object": `
      export function total(items) {
        start({
          // retries: 3,
          wait: 1,
        });
        return items.length;
      }
    `,
    "a comment alone in a block": `
      export function total(items) {
        if (items) {
          // items.sort();
        }
        return items.length;
      }
    `,
    "half of a statement": `
      export function total(items) {
        // if (items.length > 1) {

        // items.sort();

        // }
        return items.length;
      }
    `,
    "a configuration file": {
      path: "vite.config.js",
      code: `
      export function total(items) {
        // items.sort();
        return items.length;
      }
    `,
    },
    "a header that shows how to use the file": `
      // import { total } from "./tags.js";
      export const total = 1;
    `,
    "a use of the file's own class": `
      // const tags = new Tags();
      // tags.add("a");
      export class Tags {}
    `,
    "a call of the file's own function": `
      // const count = total([1, 2]);
      export function total(items) {}
    `,
    "the signature of a callback": `
      // function done(error, tags) {}
      export function load(done) {}
    `,
  },
  reports: {
    "one line of arithmetic": {
      for: "agent",
      code: `
      export function total(items) {
        // items[0] = items[1] + 1;
        return items.length;
      }
    `,
    },
  },
  fixes: {
    "old statements, logs and block comments": marked(`
      export function total(items) {
        // const seen = [];«
        // for (const item of items) {«
        //   seen.push(await item);«
        // }«
        start();
        // console.log("here")«
        stop();
        /* items.sort(); */«
        return items.length;
      }
    `),
    "code under a heading that calls it old": marked(`
      export function total(items) {
        // Old implementation:«
        // return countAll(items);«
        return items.length;
      }
    `),
    "an import, a function and a method": marked(`
      // import { uniq } from "./legacy.js";«
      import { sort } from "./sort.js";

      /*«
      function sortTags(tags) {«
        return tags.slice().sort();«
      }«
      */«
      class Tags {
        // clear() {«
        //   this.all = [];«
        // }«
        size() {}
      }
    `),
    JSX: marked(
      `
      const page = (
        <main>
          {/* <Sidebar open={false} /> */}«
          <Footer />
        </main>
      );
    `,
      { path: "src/page.jsx" },
    ),
  },
});
