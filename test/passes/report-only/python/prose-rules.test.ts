import {
  buzzwordDoc,
  placeholder,
  unsourcedFigure,
  vagueTodo,
} from "../../../../src/passes/report-only/python/prose-rules.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(placeholder, {
  ignores: {
    "a string": 'a = "in a real implementation"\n',
  },
  reports: {
    "a docstring": 'def f():\n    """Placeholder implementation."""\n',
  },
});

testRule(vagueTodo, {
  ignores: {
    "a note that says what to do": "# TODO: handle leap seconds\n",
  },
});

testRule(buzzwordDoc, {
  reports: {
    "a docstring": '"""Blazing fast queues."""\n',
  },
});

testRule(unsourcedFigure, {
  ignores: {
    "a measurement": "# Measured at 4x faster.\n",
  },
});
