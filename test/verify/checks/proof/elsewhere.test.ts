import { describe, expect, it } from "vitest";
import { json, shell } from "../../../support/check-suite.ts";
import { createRepository, type Files, writeFiles } from "../../../support/repository.ts";
import { containerFor, loadedFiles, runDetected, smallApp, testOf, withFix } from "../../../support/small-app.ts";
import { pythonWithPytest } from "../../../support/tools.ts";

const refusal = (message: RegExp) => ({ exitCode: 3, message: expect.stringMatching(message) });
const elsewhere = refusal(/would never see a fix[\s\S]*container[\s\S]*--dry-run --verify none/);
const check = 'import { accept } from "../src/accept.js";\naccept(1);\n';

describe("tests that run in the checkout end the run", () => {
  it.each([
    ["with results", "CONTAINER node --test"],
    ["by exit code", "CONTAINER node test/check.js"],
    ["after a step that reads the clone", "node --check src/accept.js && CONTAINER node test/check.js"],
    ["beside tests that run in the clone", "node --test test/other.test.js && CONTAINER node --test test/acc*"],
  ])("%s", async (_how, script) => {
    const other = { "src/other.js": withFix("other"), "test/other.test.js": testOf("../src/other.js", "other") };
    const repository = smallApp({}, { "test/check.js": check, ...other });
    const test = script.replace("CONTAINER", containerFor(repository));
    repository.commit({ "package.json": json({ type: "module", scripts: { test } }) });

    await expect(runDetected(repository)).rejects.toMatchObject(elsewhere);
  });

  it("when the command is configured, and speaks by exit code", async () => {
    const repository = smallApp({}, { "test/check.js": check });
    const settings = { checks: { test: `${containerFor(repository)} node test/check.js` } };
    await expect(runDetected(repository, { settings })).rejects.toMatchObject(elsewhere);
  });

  it("in one member of a workspace, by exit code", async () => {
    const member = (name: string, test: string) => ({
      [`${name}/package.json`]: json({ name, type: "module", scripts: { test } }),
      [`${name}/src/accept.js`]: withFix("accept"),
      [`${name}/test/check.js`]: check,
    });
    const repository = createRepository({ "package.json": json({ workspaces: ["a", "b"] }) });
    const handedOver = `${containerFor(repository, "b")} node test/check.js`;
    repository.commit({ ...member("a", "node test/check.js"), ...member("b", handedOver) });

    await expect(runDetected(repository)).rejects.toMatchObject(refusal(/b\/test\/check\.js broken/));
  });

  it("although an earlier run proved the same command", async () => {
    const repository = smallApp({});
    const container = containerFor(repository);
    const inCheckout = shell(".", `cat ${container}`);
    const settings = { checks: { test: `${container} node --test` } };

    writeFiles("/", { [container]: '#!/bin/sh\nexec "$@"\n' });
    expect((await runDetected(repository, { settings })).backing.loadedByTests).toBe(1);
    writeFiles("/", { [container]: inCheckout });
    await expect(runDetected(repository, { settings })).rejects.toMatchObject(elsewhere);
  });
});

describe("tests that import a copy of the code end the run", () => {
  it("when it is an installed package", async () => {
    const core = { "package.json": json({ name: "core", type: "module" }), "index.js": withFix("total") };
    const at = (folder: string) => Object.entries(core).map(([path, text]) => [`${folder}/${path}`, text]);
    const files = Object.fromEntries([...at("core"), ...at("node_modules/core")]);
    const repository = smallApp({ test: "node --test" }, { ...files, "test/core.test.js": testOf("core", "total") });

    await expect(runDetected(repository)).rejects.toMatchObject(
      refusal(/core\/index\.js.* copy in node_modules\/core/),
    );
    repository.commit({ ".slopignore": "core/\n" });
    expect(loadedFiles(await runDetected(repository))).toEqual(["src/accept.js"]);
  });

  it("when it is the output of a build that slopfix does not know", async () => {
    const files = { "dist/accept.js": withFix("accept"), "test/accept.test.js": testOf("../dist/accept.js", "accept") };
    const repository = smallApp({ test: "node --test" }, files);

    await expect(runDetected(repository)).rejects.toMatchObject(refusal(/earlier build[\s\S]*checks\.build/));
    const built = await runDetected(repository, { settings: { checks: { build: "cp src/*.js dist" } } });
    expect(loadedFiles(built)).toEqual(["src/accept.js"]);
  });
});

describe("tests are not taken to look elsewhere", () => {
  it("if they never import the project", async () => {
    const idle = 'import test from "node:test";\ntest("adds", () => {});\n';
    const result = await runDetected(smallApp({ test: "node --test" }, { "test/accept.test.js": idle }));
    expect(result).toMatchObject({ linesRemoved: 1, tests: { ran: false }, backing: { leftOut: [{ kind: "test" }] } });
  });

  it("if they exit before their last line", async () => {
    const script = `${check}console.log("1..1\\nok 1 - " + "accepts");\nprocess.exit(0);\n`;
    const result = await runDetected(smallApp({ test: "node test/check.js" }, { "test/check.js": script }));
    expect(loadedFiles(result)).toEqual(["src/accept.js"]);
  });

  it("if a test that is not run has the title of one that is", async () => {
    const files = { "e2e/accept.test.js": testOf("../src/accept.js", "accept") };
    expect((await runDetected(smallApp({ test: "node --test test/*.js" }, files))).backing.loadedByTests).toBe(1);
  });

  it("if a title that comes from data is a string in a test that is not run", async () => {
    const files = {
      "test/accept.test.js": testOf("../src/accept.js", "accept").replace('test("accept"', 'test("ad" + "min"'),
      "e2e/login.test.js": `${check}const role = "admin";\n`,
    };
    expect((await runDetected(smallApp({ test: "node --test test/*.js" }, files))).backing.loadedByTests).toBe(1);
  });

  it("if they run in the clone but cannot record what they load", async () => {
    const test = "node --import 'data:text/javascript,delete process.getBuiltinModule' test/accept.test.js";
    const result = await runDetected(smallApp({}), { settings: { checks: { test } } });
    expect(result).toMatchObject({ tests: { ran: true }, backing: { loadedByTests: 0, leftOut: [] } });
  });

  it("if they put a stand-in in the place of a package", async () => {
    const mocked = `require.cache[require.resolve("../core")] = { loaded: true, exports: {} };\nrequire("core");\n`;
    const repository = smallApp(
      { test: "node --test" },
      {
        "core/package.json": json({ name: "core" }),
        "core/index.js": "exports.a = 1;\n",
        "test/core.test.cjs": mocked,
      },
    );
    shell(repository.root, "mkdir node_modules && ln -s ../core node_modules/core");
    expect((await runDetected(repository)).backing.loadedByTests).toBe(1);
  });
});

describe("a Python package that is installed without --editable", () => {
  const orders = 'def accept(order):\n    print("DEBUG: order", order)\n    return order\n';
  const imports = "from till.orders import accept\n\n\ndef test_logs(capsys):\n    accept(7)\n";
  const test = `${imports}    assert "7" in capsys.readouterr().out\n`;

  function installed(files: Files, copies: Files = { "till/orders.py": orders }) {
    const repository = createRepository({ ".gitignore": ".venv\n", "tests/test_orders.py": test, ...files });
    shell(repository.root, `${pythonWithPytest()} -m venv --without-pip --system-site-packages .venv`);
    const packages = shell(repository.root, `.venv/bin/python -B -c "import site; print(site.getsitepackages()[0])"`);
    writeFiles(packages.trim(), copies);
    return repository;
  }
  const statuses = ({ fixes }) => fixes.map(({ status }) => status);

  it.each(["src", "packages/till/lib"])("is tested from its source in %s", async (root) => {
    expect(statuses(await runDetected(installed({ [`${root}/till/orders.py`]: orders })))).toEqual(["reverted"]);
  });

  it("is tested from its source by a process that a test starts, beside code that is loaded from the clone", async () => {
    const spawns = `import subprocess, sys\nimport local\n\n\ndef test_logs():\n    code = "from till.orders import accept; accept(7)"\n    assert b"7" in subprocess.check_output([sys.executable, "-c", code])\n`;
    const repository = installed({
      "lib/till/orders.py": orders,
      "local.py": "A = 1\n",
      "tests/test_orders.py": spawns,
    });
    expect(statuses(await runDetected(repository))).toEqual(["reverted"]);
  });

  it("ends the run if the command drops the import path", async () => {
    const settings = { checks: { test: "python -I -m pytest" } };
    await expect(runDetected(installed({ "src/till/orders.py": orders }), { settings })).rejects.toMatchObject(
      refusal(/site-packages\/till\/orders\.py in the place of src\/till\/orders\.py[\s\S]*--editable/),
    );
  });

  it("ends the run if only the copy passes the tests", async () => {
    const repository = installed({ "src/till/orders.py": `import compiled\n${orders}` });
    await expect(runDetected(repository)).rejects.toMatchObject(refusal(/fail with the project's own code/));
  });

  it("is not confused with its backup, nor shadowed by that one's neighbours", async () => {
    const repository = installed({
      "pyproject.toml": '[tool.setuptools.packages.find]\nwhere = ["code"]\n',
      "backup/till/orders.py": orders,
      "code/till/orders.py": orders,
      "code/json.py": "raise ImportError\n",
    });
    const { fixes } = await runDetected(repository);
    expect(fixes.filter(({ status }) => status === "reverted")).toMatchObject([{ files: ["code/till/orders.py"] }]);
  });

  it("is not seen in a package that only shares its name with a file", async () => {
    const files = {
      "services/redis.py": "import redis\n\n\ndef connect():\n    breakpoint()\n    return redis.PORT\n",
      "tests/test_orders.py": "from services.redis import connect\n\n\ndef test_loads():\n    assert connect\n",
    };
    const result = await runDetected(installed(files, { "redis.py": "PORT = 6379\n" }));
    expect(loadedFiles(result)).toEqual(["services/redis.py"]);
  });
});
