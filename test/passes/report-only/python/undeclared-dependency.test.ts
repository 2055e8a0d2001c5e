import { undeclaredDependency } from "../../../../src/passes/report-only/python/undeclared-dependency.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(undeclaredDependency, {
  ignores: {
    "a project without a manifest": "import requests\n",
    "standard and own modules": {
      code: "import os\nimport shop.b\n",
      files: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n', "shop/b.py": "" },
    },
    "a distribution with another name": {
      code: "import yaml, dateutil, google.cloud.storage\n",
      files: {
        "pyproject.toml":
          '[project]\nname = "shop"\ndependencies = ["PyYAML", "python-dateutil>=2", "google-cloud-storage"]\n',
      },
    },
    "what a declared framework brings": {
      code: "import starlette\n",
      files: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["fastapi[all]"]\n' },
    },
    "an optional import": {
      code: "try:\n    import ujson\nexcept ImportError:\n    pass\n",
      files: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n' },
    },
    "a requirements file": {
      code: "import requests\n",
      files: {
        "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n',
        "requirements/dev.txt": "requests==2\n",
      },
    },
    "a compiled module": {
      code: "import fast\n",
      files: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n', "fast.pyx": "" },
    },
  },
  reports: {
    "a package once": {
      code: "import requests\nfrom requests import get\n",
      files: { "pyproject.toml": '[project]\nname = "shop"\ndependencies = ["rich"]\n' },
      count: 1,
    },
  },
});
