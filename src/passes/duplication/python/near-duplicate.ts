import { pythonDuplicates } from "../../../languages/python/duplicates.ts";
import { nearDuplicateRule } from "../near-duplicate.ts";
import { duplicateFunction } from "./duplicate-function.ts";

export const nearDuplicate = nearDuplicateRule(pythonDuplicates, [duplicateFunction], {
  path: "shop/api.py",
  before: `def fetch_users(client, page):
    response = client.get("/users", params={"page": page, "limit": 50})
    if response.status_code != 200:
        raise HttpError(response.status_code, response.reason)
    items = response.json()["items"]
    users = [user for user in items if not user["deleted"]]
    return sorted(users, key=by_id)


def fetch_orders(client, page):
    reply = client.get("/orders", params={"page": page, "limit": 50})
    if reply.status_code != 200:
        raise HttpError(reply.status_code, reply.reason)
    items = reply.json()["items"]
    orders = [order for order in items if not order["deleted"]]
    return sorted(orders, key=by_id)
`,
});
