import { scratchFile } from "../../../../src/passes/report-only/text/scratch-file.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(scratchFile, {
  ignores: {
    "release notes": { path: "RELEASE_NOTES.md", code: "Text\n" },
    "a page of the documentation": { path: "docs/PLAN.md", code: "Text\n" },
    "a chart's notes": { path: "chart/templates/NOTES.txt", code: "Text\n" },
    "code of that name": { path: "src/plan.ts", code: "Text\n" },
  },
  reports: {
    "notes at the root": { path: "notes.md", code: "Text\n" },
    "a report on finished work": { path: "docs/AUTH_IMPLEMENTATION_SUMMARY.md", code: "Text\n" },
    "a backup": { path: "src/app.js.bak", code: "Text\n" },
  },
});
