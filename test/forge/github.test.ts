import { expect, test } from "vitest";
import { GitHub } from "../../src/forge/github.ts";
import { matchOperation } from "../support/github-requests.ts";
import { GitHubServer, outsider, token } from "../support/github-server.ts";

const marker = "<!-- marker -->";
const repository = { operationId: "repos/get" };

async function connect() {
  const server = await new GitHubServer().start();
  const location = { token, apiUrl: `${server.url}/api/v3`, gitOrigin: server.url, repository: "acme/shop" };
  return { server, github: new GitHub(location) };
}

test("the mock refuses what GitHub's description does not allow", () => {
  const pulls = "/repos/acme/shop/pulls";
  expect(() => matchOperation("POST", pulls, new URLSearchParams(), { head: "a" })).toThrow(/base/);
  expect(() => matchOperation("GET", pulls, new URLSearchParams("state=merged"), undefined)).toThrow(/allowed values/);
});

test("short outages and rate limits are waited out", async () => {
  const { server, github } = await connect();
  server.faults.push({ ...repository, status: 502 }, { ...repository, status: 403, headers: { "retry-after": "0" } });

  expect((await github.repository()).default_branch).toBe("main");
});

test.each([
  [
    { status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "4102444800" } },
    /rate limit.*2100-01-01/,
  ],
  [
    { status: 422, json: { message: "Validation Failed", errors: [{ message: `echo ${token}` }] } },
    /Failed, echo \*\*\*/,
  ],
  [{ status: 200, json: "<html>" }, /not one of GitHub's/],
])("%j is explained", async (fault, message) => {
  const { server, github } = await connect();
  server.faults.push({ ...repository, ...fault });

  await expect(github.repository()).rejects.toMatchObject({ exitCode: 4, message: expect.stringMatching(message) });
});

test("a lasting outage ends with exit code 4", async () => {
  const { server, github } = await connect();
  server.faults.push(...Array(4).fill({ ...repository, status: 503 }));

  await expect(github.repository()).rejects.toMatchObject({
    exitCode: 4,
    message: expect.stringContaining("HTTP 503"),
  });
});

test.each([true, false])(
  "a POST that met an outage is carried out once (it had taken effect: %s)",
  async (takesEffect) => {
    const { server, github } = await connect();
    server.faults.push({ operationId: "issues/create-comment", status: 502, takesEffect });

    await github.keepComment(1, marker, "text");

    expect(server.comments).toHaveLength(1);
  },
);

test("redirects and pages are followed on the same host only", async () => {
  const { server, github } = await connect();
  const { server: other } = await connect();
  const elsewhere = `${other.url}/api/v3/repos/acme/shop`;
  other.faults.push({ ...repository, status: 500 });

  server.faults.push({ ...repository, status: 301, headers: { location: "/api/v3/repos/acme/renamed" } });
  await github.repository();
  server.faults.push({ ...repository, status: 301, headers: { location: elsewhere } });
  await expect(github.repository()).rejects.toThrow(/another host/);
  server.faults.push({ operationId: "pulls/list", json: [], headers: { link: `<${elsewhere}>; rel="next"` } });
  await expect(github.pullRequestsFrom("topic")).rejects.toThrow(/another host/);

  expect(other.faults).toHaveLength(1);
});

test.each(["an app", "a user"])(
  "with the token of %s, only its own comment is edited, on whatever page",
  async (kind) => {
    const { server, github } = await connect();
    if (kind === "a user") server.user = { login: "maintainer", type: "User" };
    for (let count = 0; count < 4; count++) server.addComment(1, `${marker}\ncopied`, outsider);

    for (const text of ["first", "second", "second"]) await github.keepComment(1, marker, text);

    expect(server.writes).toEqual(["issues/create-comment", "issues/update-comment"]);
    expect(server.comments.map(({ body }) => body.split("\n")[1])).toEqual([...Array(4).fill("copied"), "second"]);
  },
);

test("one comment is kept where neither the token's owner nor the authors are told", async () => {
  const { server, github } = await connect();
  server.isSparse = true;

  for (const text of ["first", "second", "second"]) await github.keepComment(1, marker, text);

  expect(server.writes).toEqual(["issues/create-comment", "issues/update-comment"]);
});

test("a note that another account has left is not repeated", async () => {
  const { server, github } = await connect();
  server.addComment(1, `${marker}\nnote`, outsider);

  await github.keepComment(1, marker, "note");

  expect(server.writes).toEqual([]);
});
