import { cartTotal } from "./cart.js";
import { formatCents } from "./money.js";

function normaliseEmail(value) {
  const trimmed = value.trim().toLowerCase();
  if (!trimmed.includes("@")) {
    throw new Error(`Not an email address: ${value}`);
  }
  return trimmed;
}

function sanitiseEmail(value) {
  const trimmed = value.trim().toLowerCase();
  if (!trimmed.includes("@")) {
    throw new Error(`Not an email address: ${value}`);
  }
  return trimmed;
}

function formatCentsWrapper(cents) {
  return formatCents(cents);
}

export function placeOrder(email, items) {
  try {
    return { email: normaliseEmail(email), due: formatCentsWrapper(cartTotal(items)) };
  } catch (error) {
    throw error;
  }
}

export function refundOrder(email, cents) {
  debugger;
  return { email: sanitiseEmail(email), refunded: formatCents(cents) };
}
