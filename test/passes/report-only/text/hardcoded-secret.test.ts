import { hardcodedSecret } from "../../../../src/passes/report-only/text/hardcoded-secret.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(hardcodedSecret, {
  ignores: {
    "a value from the environment": 'password: "${DATABASE_PASSWORD}"\n',
    "a sample": 'password: "your-password-here-123"\n',
    "a test": { path: "test/a.yml", code: hardcodedSecret.example.before },
    "a label": 'password: "Passphrase"\n',
  },
  reports: {
    "a secret without its value": {
      code: hardcodedSecret.example.before,
      message: "a real hard-coded credential (****). Revoke",
    },
    "a password that a person chose": 'DB_PASSWORD = "Winter2Harbour!"\n',
    "a token in an environment file": "API_TOKEN=9f8e7d6c5b4a39281706f5e4d3c2b1a0\n",
  },
});
