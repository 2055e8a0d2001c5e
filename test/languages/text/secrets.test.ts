import { generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { findSecrets, maskSecrets } from "../../../src/languages/text/secrets.ts";

// Put together here, so that no scanner takes this file for a leak.
const random = ["r8Kq2LmZ7vXc", "4TnB9wYd1HsF", "6gJp3UeA5oIk"].join("");
const { privateKey } = generateKeyPairSync("ec", {
  namedCurve: "P-384",
  privateKeyEncoding: { type: "pkcs8", format: "pem" },
  publicKeyEncoding: { type: "spki", format: "pem" },
});

test.each([
  ["GitHub token", 'const a = "@";', `ghp_${random}`],
  ["Anthropic API key", "key: @", `sk-ant-api03-${random}`],
  ["OpenAI API key", 'apiKey = "@"', `sk-proj-${random}`],
  ["AWS access key", "id=@", `AKIA${random.toUpperCase().slice(0, 16)}`],
  ["Stripe key", "stripe('@')", `sk_live_${random}`],
  ["password in a URL", "postgres://app:%@db.internal/app", random.slice(0, 14)],
  ["hard-coded credential", 'CLIENT_SECRET: str = "@"', random],
  ["hard-coded credential", '{ "api_key": "@" }', random],
])("a %s is found and masked in %s", (kind, template, value) => {
  const text = template.replace(/%|@/, value);
  const start = text.indexOf(value);

  expect(findSecrets(text)).toEqual([{ kind, start, end: start + value.length }]);
  expect(maskSecrets(text)).not.toContain(value);
});

test.each([
  'const token = "identifier";',
  "const apiKey = process.env.API_KEY;",
  'password: "${DB_PASSWORD}"',
  'className="task-sk-list-item-with-a-long-class-name"',
  `integrity: "sha512-${random}"`,
  'pem.startsWith("-----BEGIN PRIVATE KEY-----")',
  "http://localhost:3000/@scope/name",
])("%s is left alone", (text) => {
  expect(findSecrets(text)).toEqual([]);
  expect(maskSecrets(text)).toBe(text);
});

test.each([
  ["AKIA", "IOSFODNN7EXAMPLE"].join(""),
  'password = "hunter2"',
  'password = "correcthorsebattery"',
  "postgres://user:password@localhost/db",
  `ghp_${"x".repeat(36)}`,
  `CACHE_KEY=${random}`,
  `sk_test_${random}`,
])("%s is not worth a finding, but is masked", (text) => {
  expect(findSecrets(text)).toEqual([]);
  expect(maskSecrets(text)).toContain("SLOPFIX_SECRET_");
});

test.each([
  ["as it is", privateKey],
  ["in a string", JSON.stringify(privateKey)],
  ["with line numbers", privateKey.replace(/^/gm, "12\t")],
])("a private key %s is masked, and its lines keep their numbers", (_, text) => {
  const masked = maskSecrets(text);

  expect(findSecrets(text).map(({ kind }) => kind)).toEqual(["private key"]);
  expect(masked.split("\n")).toHaveLength(text.split("\n").length);
  for (const line of privateKey.split("\n").slice(1, -2)) expect(masked).not.toContain(line);
});

test("a placeholder depends on the value alone, and masking twice changes nothing", () => {
  const masked = maskSecrets(`token = "ghp_${random}"`);

  expect(masked).toBe(`token = "${maskSecrets(`ghp_${random}`)}"`);
  expect(maskSecrets(masked)).toBe(masked);
});
