export function charge(card, cents) {
  console.log("DEBUG charging", cents);
  return { last4: card.slice(-4), cents };
}
