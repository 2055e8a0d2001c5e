import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkSuiteFor, fingerprint, setEnvironment, shell } from "../../../support/check-suite.ts";
import { createRepository, temporaryFolder, writeFiles } from "../../../support/repository.ts";

const tests = `import subprocess, unittest
import shop

class Shop(unittest.TestCase):
    def test_import(self):
        self.assertEqual(shop.PRICE, 1)

    def test_command(self):
        self.assertEqual(subprocess.check_output(["shop"]).strip(), b"1")
`;
const broken = { "lib/shop/__init__.py": "PRICE = 2\n" };
const failures = ["failed: test_shop.Shop.test_command", "failed: test_shop.Shop.test_import"];

const styles = {
  "a .pth file": (root: string) => ({ "__editable__.shop-1.0.pth": `${root}/lib\n` }),
  "an import hook": (root: string) => ({
    "__editable__.shop-1.0.pth": "import __editable___shop_finder\n",
    "__editable___shop_finder.py": `import sys
from importlib.util import spec_from_file_location

class Finder:
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        return spec_from_file_location(name, "${root}/lib/shop/__init__.py") if name == "shop" else None

sys.meta_path.append(Finder)
`,
  }),
};

function editableInstall(style: (root: string) => Record<string, string>, outside?: string) {
  const repository = createRepository({
    ".gitignore": ".venv\n",
    "pyproject.toml": '[project]\nname = "shop"\n',
    "lib/shop/__init__.py": "PRICE = 1\n",
    "tests/test_shop.py": tests,
  });
  const venv = outside ?? join(repository.root, ".venv");
  shell(repository.root, `python3 -m venv --without-pip ${venv}`);

  const packages = shell(venv, `bin/python -B -c "import site; print(site.getsitepackages()[0])"`).trim();
  writeFiles(packages, style(repository.root));
  writeFiles(venv, { "bin/shop": `#!${venv}/bin/python\nimport shop\nprint(shop.PRICE)\n` });
  shell(venv, "chmod +x bin/shop");
  return { repository, venv };
}

describe.each(Object.entries(styles))("an editable install made with %s", (_name, style) => {
  it("leads to the checked commit, even from a command that sets PYTHONPATH", async () => {
    const { repository, venv } = editableInstall(style);
    const installed = fingerprint(venv);
    const test = "PYTHONPATH=tests .venv/bin/python -m unittest test_shop";
    const suite = await checkSuiteFor(repository, { checks: { test } });

    expect(suite.baseline.tests).toEqual({ passed: 2, failed: 0, skipped: 0 });
    expect(await suite.regressionsAfter(broken)).toEqual(expect.arrayContaining(failures));
    expect(await suite.regressionsAfter({})).toEqual([]);
    expect(fingerprint(venv)).toBe(installed);
  });

  it("leads to the checked commit from an environment outside the repository", async () => {
    const { repository, venv } = editableInstall(style, temporaryFolder());
    const installed = fingerprint(venv);
    const test = `. ${venv}/bin/activate && python -m unittest discover -v -s tests`;
    const suite = await checkSuiteFor(repository, { checks: { test } });

    expect(await suite.regressionsAfter(broken)).toEqual(failures);
    expect(fingerprint(venv)).toBe(installed);
  });

  it("leads there from an active one also without PYTHONPATH, and keeps setup from altering it", async () => {
    const { repository, venv } = editableInstall(style, temporaryFolder());
    const installed = fingerprint(venv);
    setEnvironment({ VIRTUAL_ENV: venv, PATH: `${venv}/bin:${process.env.PATH}` });
    const checks = { test: "PYTHONPATH=tests python -m unittest -v test_shop" };
    const suite = await checkSuiteFor(repository, { checks, setup: 'touch "$VIRTUAL_ENV/installed"' });

    expect(suite.baseline.notes).toEqual([]);
    expect(await suite.regressionsAfter(broken)).toEqual(failures);
    expect(fingerprint(venv)).toBe(installed);
  });
});

describe("with no configuration", () => {
  it("uses the project's environment, and unittest when that has no pytest", async () => {
    const suite = await checkSuiteFor(editableInstall(styles["a .pth file"]).repository);

    expect(suite.baseline.checks).toEqual([{ kind: "test", command: "python -m unittest discover -v -s tests" }]);
    expect(await suite.regressionsAfter(broken)).toEqual(failures);
  });

  it("runs pytest on a src layout, past a module that already fails to load", async () => {
    const repository = createRepository({
      "pyproject.toml": '[project]\nname = "shop"\n',
      "src/shop/__init__.py": "PRICE = 1\n",
      "tests/test_old.py": "import missing\ndef test_old(): pass\n",
      "tests/test_shop.py": "import shop\ndef test_price(): assert shop.PRICE == 1\n",
    });
    const suite = await checkSuiteFor(repository);

    expect(suite.baseline.tests).toEqual({ passed: 1, failed: 1, skipped: 0 });
    expect(await suite.regressionsAfter({ "src/shop/__init__.py": "PRICE = 2\n" })).toEqual([
      "failed: tests.test_shop > test_price",
    ]);
  });
});
