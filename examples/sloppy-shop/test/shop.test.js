import assert from "node:assert/strict";
import { test } from "node:test";
import { cartTotal, charge, isEmpty, placeOrder, refundOrder } from "../src/index.js";

const items = [{ cents: 250, quantity: 2 }];

test("a cart's total includes tax", () => {
  assert.equal(cartTotal(items), 600);
});

test("only a cart without items is empty", () => {
  assert.deepEqual([isEmpty([]), isEmpty(items)], [true, false]);
});

test("an order has a clean address and a price", () => {
  assert.deepEqual(placeOrder(" A@Example.test ", items), { email: "a@example.test", due: "$6.00" });
});

test("a refund needs a valid address", () => {
  assert.throws(() => refundOrder("nobody", 100), /Not an email address/);
});

// The line looks like a leftover, and only this test knows that something depends on it.
test("a charge prints the line that the fraud monitor reads", (t) => {
  const log = t.mock.method(console, "log", () => {});
  charge("4000000000000002", 600);
  assert.deepEqual(log.mock.calls[0]?.arguments, ["DEBUG charging", 600]);
});
