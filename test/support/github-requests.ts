import { readFileSync } from "node:fs";
import { Ajv } from "ajv";

const { operations } = JSON.parse(readFileSync(new URL("../forge/fixtures/github-api.json", import.meta.url), "utf8"));
const ajv = new Ajv({ strict: false, validateFormats: false });
const coercing = new Ajv({ strict: false, validateFormats: false, coerceTypes: true });

const routes = operations.map(({ operationId, method, path, parameters, body }) => ({
  operationId,
  method,
  pattern: new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
  checkParameters: coercing.compile({
    type: "object",
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    additionalProperties: false,
  }),
  checkBody: ajv.compile(body ? { ...body, additionalProperties: false } : { not: {} }),
  hasBody: body !== undefined,
}));

/** The operation that a request calls. Throws if GitHub's published description does not allow the request. */
export function matchOperation(method: string, path: string, query: URLSearchParams, body: unknown) {
  const route = routes.find((each) => each.method === method && each.pattern.test(path));
  if (!route) throw new Error(`${method} ${path} is no known operation`);

  const parameters = { ...route.pattern.exec(path).groups, ...Object.fromEntries(query) };
  if (!route.checkParameters(parameters)) throw new Error(`${path}: ${ajv.errorsText(route.checkParameters.errors)}`);
  if ((route.hasBody || body !== undefined) && !route.checkBody(body)) {
    throw new Error(`${path}: ${ajv.errorsText(route.checkBody.errors)}`);
  }
  return { operationId: route.operationId as string, parameters };
}
