import { hardcodedSecret } from "../../../../src/scan/rules/text/hardcoded-secret.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(hardcodedSecret, {
  ignores: {
    "a value from the environment": 'password: "${DATABASE_PASSWORD}"\n',
    "a sample": 'password: "your-password-here-123"\n',
    "a test": { path: "test/a.yml", code: hardcodedSecret.example.before },
  },
  reports: {
    "a secret without its value": {
      code: hardcodedSecret.example.before,
      message: "a real hard-coded credential (****). Revoke",
    },
  },
});
