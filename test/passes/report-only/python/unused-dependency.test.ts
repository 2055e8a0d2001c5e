import { unusedDependency } from "../../../../src/passes/report-only/python/unused-dependency.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(unusedDependency, {
  ignores: {
    "an imported package": {
      code: '[project]\nname = "shop"\ndependencies = ["PyYAML"]\n',
      files: { "a.py": "import yaml\n" },
    },
    "a server or driver that is never imported": {
      code: '[project]\nname = "shop"\ndependencies = ["gunicorn", "psycopg2"]\n',
      files: { "a.py": "" },
    },
    "a package named in a string": {
      code: '[project]\nname = "shop"\ndependencies = ["httpx"]\n',
      files: { "a.py": "load('httpx')\n" },
    },
    "a project with no Python": '[project]\nname = "shop"\ndependencies = ["httpx"]\n',
  },
});
