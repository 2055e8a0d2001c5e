import {
  buzzwordDoc,
  placeholder,
  unsourcedFigure,
  vagueTodo,
} from "../../../../src/passes/report-only/javascript/prose-rules.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(placeholder, {
  ignores: {
    "a placeholder as the subject": "// The placeholder is replaced when the template is rendered.",
    "a ticketed stand-in": "// Stub implementation until SHOP-12 lands.",
    "a string": 'const a = "in a real implementation";',
  },
  reports: {
    "a function once": {
      code: "function f() {\n  // For now, return mock data.\n  a();\n  // In production, this would call the bank.\n}",
      count: 1,
    },
    "elided code": "// ... rest of the code",
  },
});

testRule(vagueTodo, {
  ignores: {
    "a ticket": "// TODO(SHOP-12): fix this",
    "an issue": "// FIXME #12",
    "a note that says what to do": "// TODO: handle leap seconds",
    "a note that goes on": "// TODO:\n// drop the Node 18 branch",
    "the word in a sentence": "// Add a todo",
  },
  reports: {
    "a bare marker": "/* FIXME */",
    "stock words": "// TODO: add error handling",
  },
});

testRule(buzzwordDoc, {
  ignores: {
    "one technical word": "/** A robust estimator of the mean. */",
  },
  reports: {
    "praise upon praise": "/** A comprehensive, powerful parser. */",
  },
});

testRule(unsourcedFigure, {
  ignores: {
    "a comparison": "// 3x faster than a Map for small keys.",
    "a source": "// 40% faster: https://example.com/report",
    "a size": "// A 2x2 matrix, 50% wide.",
  },
  reports: {
    "a range": { code: "// Gives a 2.5x-7x speedup.", message: '"2.5x-7x speedup"' },
  },
});
