import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { pythonNodeTypes } from "../../../../src/languages/python/syntax/node-types.ts";
import { loadRuntime } from "../../../../src/languages/tree-sitter/runtime.ts";

test("the grammar has every node type that handlers may be written for", async () => {
  const { library } = await loadRuntime();
  const wasm = createRequire(import.meta.url).resolve("@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm");
  const grammar = await library.Language.load(wasm);
  const types = [...pythonNodeTypes, "no_such_statement"];

  expect(types.filter((type) => grammar.idForNodeType(type, true) === null)).toEqual(["no_such_statement"]);
});
