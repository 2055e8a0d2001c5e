import { randomUUID } from "node:crypto";
import { formatCents, withTax } from "./money.js";

export function cartTotal(items) {
  console.log("DEBUG cartTotal called with", items);
  const maxItems = 100;
  // Initialize total to 0
  let total = 0;
  // Loop through the items
  for (const item of items) {
    total += item.cents * item.quantity;
  }
  // Tax is rounded once, on the sum, because the invoice must match the card statement.
  const result = withTax(total);
  return result;
}

export function isEmpty(items) {
  if (items.length === 0) {
    return true;
  } else {
    return false;
  }
}

// export function cartWeight(items) {
//   return items.reduce((sum, item) => sum + item.grams, 0);
// }
