import { redundantComment } from "../../../../src/passes/comments/javascript/redundant-comment.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantComment, {
  ignores: {
    "a label that begins with a keyword": '// if statement\nif (node.type === "IfStatement") visit(node);\n',
    "a negation": `
      // Do not sort the users
      users.sort();
    `,
    "a unit": `
      // Set timeout to 30 seconds
      const timeout = 30;
    `,
    "a number that the code lacks": `
      // Set retries to 5
      const retries = limit;
    `,
    "a condition that the code lacks": `
      // Save the user if valid
      saveUser(user);
    `,
    "a question": `
      // Save the user?
      saveUser(user);
    `,
    "a line of a longer comment": `
      // The queue is drained by now.
      // Save the user
      saveUser(user);
    `,
    "a comment alone in a block": `
      try {
        saveUser();
      } catch {
        // Save user
      }
    `,
    "a comment that keeps an array on several lines": `
      const users = [
        // admin
        admin,
      ];
    `,
    "a comment that a directive applies to": `
      /* eslint-disable-next-line capitalized-comments */
      // save user
      saveUser(user);
    `,
    "one step of a sequence": `
      // 1. Validate the order
      validateOrder(order);

      // 2. Hold the stock for ten minutes
      reserve(order);
    `,
    "one of several group labels": `
      const events = {
        // Start
        start: 1,

        // Things that go wrong
        crash: 2,
      };
    `,
    "a label for several declarations": `
      // Agent events
      export function agentStartEvent() {}

      export function agentStopEvent() {}
    `,
    "a label that names a branch's case": `
      if (message.id) {
        // Request
        handleRequest(message);
      }
    `,
    "the heading of a paragraph": `
      // Create session
      const sessionId = nextId();
      sessions.set(sessionId, {});
    `,
    "a verb that the statement does not carry out": `
      // Call handlers
      const handlers = hot.handlers;
    `,
    "the label of a group of imports": `
      // Import memory tools
      import { memoryTool } from "./tools/memory.js";
      import { search } from "./tools/search.js";
    `,
    "a comment that is set apart from the code": `
      // Save the user

      saveUser(user);
    `,
    "words that only another comment has": `
      // Flush the cache
      reset(); /* flush the cache later */
    `,
    "narration in an example": {
      path: "examples/basic.js",
      code: `
      // Save the user
      saveUser(user);
    `,
    },
    "a JSX comment between words": {
      path: "src/page.jsx",
      code: `
      const page = (
        <p>
          Hello
          {/* Name */}
          <Name />
        </p>
      );
    `,
    },
    "one telling word beside the name of a call": `
      // Add edges diagonally
      graph.addEdges(pairs);
    `,
    "the heading of a loop, above the variable that it fills": `
      // Calculate the total
      let total = 0;
      for (const price of prices) total += price;
    `,
    "the purpose of a test": `
      // Check for issues
      if (stats.crashed > 0) issues.push("crashed");
    `,
    "the heading of the code that fills a map": `
      // Build adjacency
      const adjacency = new Map();
      for (const edge of edges) link(adjacency, edge);
    `,
    "a mark on the entry that changes": `
      const next = {
        key: node.key,
        value: update(node.value), // Update
      };
    `,
    "the name of the syntax that a branch handles": `
      start();

      // import.meta.url
      if (isImportMeta(node, "url")) handle();
    `,
  },
  reports: {
    "a comment that adds one vague word to the name of a call": {
      for: "agent",
      code: `
      // Register default handlers
      registerHandlers();
    `,
    },
    "a wordy introduction": {
      for: "agent",
      code: `
      // This function is responsible for saving the user.
      // It takes the user and writes it to the store.
      function saveUser(user) {}
    `,
    },
  },
  fixes: {
    "narration under a shebang": marked("#!/usr/bin/env node\n// Start the server«\nstartServer();\n"),
    "operators and keywords read aloud": marked(`
      // Function to count the items«
      export function countItems(items) {
        // Loop through all items«
        items.forEach(touch);
        // If total is greater than 10«
        if (total > 10) return 0;
        // Return the number of items«
        return items.length;
      }
    `),
    "narration of an empty start": marked(`
      // Initialize an empty array«
      const names = [];
      for (const user of users) names.push(user.name);
    `),
    "narration of each kind of statement": marked(`
      // Import dependencies«
      import { log } from "./log.js";

      export function countActive(users) {
        // Initialize count to 0«
        let count = 0;
        // Create an empty array«
        const names = [];

        // Loop through the users«
        for (const user of users) {
          // Check if user is active«
          if (user.active) {
            // Increment count by 1«
            count++;
            // Add the name to the list«
            names.push(user.name);
          }
        }
        // Throw an error«
        if (count > 9) throw new Error("full");
        // Finally, return the result«
        return count;
      }
    `),
    "labels of class members": marked(`
      class Volume {
        // Constructor«
        constructor(level) {
          this.level = level;
        }

        // Get the level«
        getLevel() {
          return this.level;
        }
      }
    `),
    "a whole sequence of steps": marked(`
      // Step 1: Validate the order«
      validateOrder(order);

      // Step 2: Save the order«
      saveOrder(order);
    `),
    "a block comment and abbreviations": marked(`
      /* Load the configuration */«
      const config = loadConfig();
    `),
    "a trailing comment": {
      code: `
      count++; // increment count
    `,
      output: `
      count++;
    `,
    },
    "JSX labels with their braces": marked(
      `
      const page = (
        <main>
          {/* Header */}«
          <Header />
          {/* Footer */}«
          <Footer />
        </main>
      );
    `,
      { path: "src/page.jsx" },
    ),
  },
});
