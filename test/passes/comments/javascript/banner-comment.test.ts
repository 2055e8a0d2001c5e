import { bannerComment } from "../../../../src/passes/comments/javascript/banner-comment.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(bannerComment, {
  ignores: {
    "a licence between rules": `
      // ==========
      // Copyright 2020
      // ==========
      run();
    `,
    "a paragraph between rules": `
      start();
      // ==========
      // Retries
      // Each one waits twice as long.
      // ==========
      run();
    `,
    "a table": `
      // ---- | ----
      // a    | 1
      run();
    `,
    "a project's template of sections": {
      files: Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`src/${n}.js`, `// ----\n// Helpers\n// ----\nrun();\n`])),
      code: `
      // ----
      // Helpers
      // ----
      run();
    `,
    },
    "telling titles in a project with the habit": {
      files: Object.fromEntries(
        [1, 2, 3, 4, 5].map((n) => [`src/${n}.js`, `// ----\n// Part ${n}\n// ----\nrun();\n`]),
      ),
      code: `
      // ==== Billing ====
      run();
    `,
    },
    "a banner inside an array": `
      const all = [
        // ==== Constants ====
        one,
      ];
    `,
    "a banner alone in a class": `
      class Cart {
        // ==== Methods ====
      }
    `,
  },
  fixes: {
    "titles that name kinds of code": marked(`
      // ==========«
      // Imports«
      // ==========«
      import { a } from "./a.js";

      // ─── Helper Functions ───«
      function run() {}

      /**************«
       * Public API *«
       **************/«
      export { run };
    `),
    "a title that repeats its class": marked(`
      // ===== State Manager =====«
      class StateManager {}
    `),
    "a bare rule": marked(`
      start();

      // ----------«
      stop();
    `),
    "the rules around a telling title, and keeps the title that ends its section": {
      code: `
      // ==========
      // Billing
      // ==========
      run();

      // ===== Helpers =====
      function run() {}
    `,
      output: `
      // Billing
      run();

      // Helpers
      function run() {}
    `,
    },
  },
});
