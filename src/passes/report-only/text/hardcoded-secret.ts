import { defineRule } from "../../../analysis/rule.ts";
import { text } from "../../../languages/text/language.ts";
import { findSecrets } from "../../../languages/text/secrets.ts";

export const hardcodedSecret = defineRule({
  id: "hardcoded-secret",
  language: text,
  severity: "error",
  roles: ["source", "migration"],
  description: "A key, token or password in a file of any kind.",
  // slopfix-ignore hardcoded-secret -- a made-up password, to show what the rule finds
  example: { path: "config.yml", before: 'database:\n  password: "q7Lw2Zr9Xv4Tn8Bk3Hs6Jd1M"\n' },
  safety: ["Samples, placeholders and tests are left alone.", "No part of the value is in the message."],
  check: (file) =>
    findSecrets(file.text).map((secret) => ({
      span: secret,
      key: secret.kind,
      message: `This looks like a real ${secret.kind} (****). Revoke it, and read the new one from the environment.`,
    })),
});
