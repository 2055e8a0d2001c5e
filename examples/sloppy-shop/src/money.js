const TAX_RATE = 0.2;

export function withTax(cents) {
  return Math.round(cents * (1 + TAX_RATE));
}

export function formatCents(cents) {
  return `$${(cents / 100).toFixed(2)}`;
}

function roundToNickel(cents) {
  return Math.round(cents / 5) * 5;
}
