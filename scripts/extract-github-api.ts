// Writes the part of GitHub's OpenAPI description that the tests' mock validates against.
// Usage: tsx scripts/extract-github-api.ts <the folder of the unpacked npm package @octokit/openapi>
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const operationIds = new Set([
  "users/get-authenticated",
  "repos/get",
  "pulls/list",
  "pulls/create",
  "pulls/update",
  "pulls/list-commits",
  "issues/list-comments",
  "issues/create-comment",
  "issues/update-comment",
]);

const [folder = "."] = process.argv.slice(2);
const read = (path: string) => readFileSync(join(folder, path), "utf8");
const description = JSON.parse(read("generated/api.github.com.json"));

const resolve = (node) =>
  node.$ref
    ?.split("/")
    .slice(1)
    .reduce((parent, key) => parent[key], description) ?? node;

const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
  Object.entries(methods)
    .filter(([, { operationId }]) => operationIds.has(operationId))
    .map(([method, { operationId, parameters = [], requestBody }]) => ({
      operationId,
      method: method.toUpperCase(),
      path,
      parameters: parameters.map(resolve).map(({ name, in: place, schema }) => ({ name, in: place, schema })),
      body: requestBody?.content["application/json"].schema,
    })),
);

const source = `@octokit/openapi ${JSON.parse(read("package.json")).version}, extracted by scripts/extract-github-api.ts`;
const withoutProse = (key: string, value: unknown) =>
  ["description", "example"].includes(key) && typeof value === "string" ? undefined : value;

writeFileSync(
  new URL("../test/forge/fixtures/github-api.json", import.meta.url),
  `${JSON.stringify({ source, licence: read("LICENSE"), operations }, withoutProse, 1)}\n`,
);
