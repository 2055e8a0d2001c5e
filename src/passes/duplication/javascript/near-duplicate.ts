import { javascriptDuplicates } from "../../../languages/javascript/duplicates/duplicates.ts";
import { nearDuplicateRule } from "../near-duplicate.ts";
import { copiedHelper } from "./copied-helper.ts";
import { duplicateFunction } from "./duplicate-function.ts";

export const nearDuplicate = nearDuplicateRule(javascriptDuplicates, [duplicateFunction, copiedHelper], {
  path: "src/api.js",
  before: `export async function fetchUsers(client, page) {
  const response = await client.get("/users", { params: { page, limit: 50 } });
  if (response.status !== 200) {
    throw new HttpError(response.status, response.statusText);
  }
  return response.data.items.filter((user) => !user.deleted);
}

export async function fetchOrders(client, page) {
  const reply = await client.get("/orders", { params: { page, limit: 50 } });
  if (reply.status !== 200) {
    throw new HttpError(reply.status, reply.statusText);
  }
  return reply.data.items.filter((order) => !order.deleted);
}
`,
});
