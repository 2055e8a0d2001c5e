import { expect, it } from "vitest";
import { labelOf } from "../../../../src/verify/checks/check.ts";
import { partsOf } from "../../../../src/verify/checks/detect/parts.ts";
import { ProjectFolder } from "../../../../src/verify/checks/detect/project-folder.ts";
import { json } from "../../../support/check-suite.ts";
import { temporaryFolder } from "../../../support/repository.ts";

function parts(command: string, scripts = {}, kind: any = "test") {
  const member = (name: string) => json({ name, scripts: { test: "jest", lint: "eslint .", build: "tsc" } });
  const files = {
    "package.json": json({ workspaces: ["packages/*", "e2e"], scripts }),
    "packages/a/package.json": member("@shop/a"),
    "packages/b/package.json": member("@shop/b"),
    "packages/docs/package.json": json({ name: "docs", scripts: { test: "echo none" } }),
    "e2e/package.json": member("e2e"),
  };
  const project = new ProjectFolder(temporaryFolder(files), "", Object.keys(files));
  return partsOf({ kind, command, folder: "" }, project).map(labelOf);
}

const inEach = (command: string, folders = ["packages/a", "packages/b", "e2e"]) =>
  folders.map((folder) => `${command} (in ${folder})`);
const inPackages = (command: string) => inEach(command, ["packages/a", "packages/b"]);

it.each([
  ["pnpm -r test", inEach("pnpm test")],
  ["pnpm --filter ./packages/a --filter ./packages/b run test", inPackages("pnpm test")],
  ["pnpm -r --filter='!e2e' test --run", inPackages("pnpm test --run")],
  ["pnpm -F '@shop/*' test", inPackages("pnpm test")],
  ["npm test --workspaces --if-present -- --ci", inEach("npm test -- --ci")],
  ["npm run test --workspace ./packages/a -w @shop/b", inPackages("npm test")],
  ["yarn workspaces run test", inEach("yarn test")],
  ["yarn workspaces foreach --all --exclude e2e run test", inPackages("yarn test")],
  ["turbo run test --filter=./packages/*", inPackages("npm test")],
  ["pnpm --filter '...[main]' test", []],
  ["pnpm --filter e2e test", []],
  ["jest", []],
  ["jest || pytest", []],
  ["node make.js && jest", []],
  ["node make.js && jest -t 'a && b' && pytest", ["node make.js && jest -t 'a && b'", "node make.js && pytest"]],
  ["cd a && npm test && cd ../b && npm test", ["cd a && npm test", "cd a && cd ../b && npm test"]],
])("splits `%s`", (command, expected) => {
  expect(parts(command)).toEqual(expected);
});

it("follows the package's own scripts, and keeps what prepares the tests", () => {
  const scripts = { pretest: "pnpm -r build", test: "pnpm run all", all: "pnpm -r --filter './packages/*' test" };

  expect(parts("pnpm test", scripts)).toEqual([
    "pnpm -r build && cd packages/a && pnpm test",
    "pnpm -r build && cd packages/b && pnpm test",
  ]);
});

it("splits a chain of linters, but not from a step that generates what they read", () => {
  expect(parts("prettier --check . && eslint .", {}, "lint")).toEqual(["prettier --check .", "eslint ."]);
  expect(parts("wrangler types && tsc", {}, "typecheck")).toEqual([]);
});

it("splits a lint by member, but never a build, whose members need one another", () => {
  expect(parts("pnpm -r lint", {}, "lint")).toEqual(inEach("pnpm run lint"));
  expect(parts("pnpm -r build", {}, "build")).toEqual([]);
});
