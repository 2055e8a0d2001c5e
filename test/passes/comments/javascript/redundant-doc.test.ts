import { redundantDoc } from "../../../../src/passes/comments/javascript/redundant-doc.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(redundantDoc, {
  ignores: {
    "public API": {
      files: { "package.json": '{ "name": "cart", "exports": "./src/cart.ts" }' },
      code: `
      /** Rounds the price. */
      export function roundPrice(price: number) {}
    `,
    },
    "a function that is exported further down": {
      files: { "package.json": '{ "name": "cart", "exports": "./src/cart.ts" }' },
      code: `
      /** Rounds the price. */
      function roundPrice(price: number) {}
      export { roundPrice };
    `,
    },
    "a function that is handed out in an object": `
      /** Rounds the price. */
      function roundPrice(price: number) {}
      export const tools = { roundPrice };
    `,
    "public and protected methods": `
      export class Cart {
        /** Clears the cart. */
        clearCart() {}
        /** Gets the total. */
        protected getTotal() {}
      }
    `,
    "types in JavaScript": {
      path: "src/cart.js",
      code: `
      /**
       * Rounds the price.
       * @param {number} price The price
       */
      function roundPrice(price) {}
    `,
    },
    "a tag with a meaning": `
      /** Rounds the price. @internal */
      function roundPrice(price: number) {}
    `,
    "a parameter's unit": `
      /**
       * Rounds the price.
       * @param price - The price in cents
       */
      function roundPrice(price: number) {}
    `,
    "a second action": `
      /** Check bucket and refill tokens */
      function checkBucket(refillRate: number, maxTokens: number) {}
    `,
    "a summary that says what the name does not": `
      /** Returns the user. */
      function remove(user: User) {}
    `,
    "a decorated method": `
      class Cart {
        /** Gets the total. */
        @Field()
        private getTotal() {}
      }
    `,
    "docs that a linter requires": {
      files: { ".eslintrc.json": '{ "rules": { "require-jsdoc": "error" } }' },
      code: `
      /** Rounds the price. */
      function roundPrice(price: number) {}
    `,
    },
  },
  reports: {
    "empty tags under a telling summary": {
      for: "agent",
      code: `
      /**
       * Halves go to the even cent.
       * @param price - The price
       * @returns The result
       */
      function round(price: number) {}
    `,
    },
  },
  fixes: {
    "types that TypeScript ignores, and the other answer of a test": marked(`
      /**«
       * Checks if the value is even.«
       * @param {number} value - The value to check«
       * @returns {boolean} True if the value is even, false otherwise«
       */«
      function isEven(value: number): boolean {
        return value % 2 === 0;
      }
      export const even = isEven(2);
    `),
    "private members and an arrow function": marked(`
      /** Checks if the user is active. */«
      const isActive = (user: User) => user.active;

      export class Cart {
        /**«
         * Gets the total.«
         * @returns The total«
         */«
        private getTotal() {}

        /** Clear items */«
        #clearItems() {}
      }
    `),
    "an export that the package does not offer": marked(
      `
      /** Rounds the price. */«
      export function roundPrice(price: number) {}
    `,
      {
        files: {
          "package.json": '{ "name": "cart", "exports": "./src/index.ts" }',
          "src/index.ts": 'import { roundPrice } from "./cart.ts";\nexport const fee = roundPrice(1);\n',
        },
      },
    ),
  },
});
