import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { token } from "../support/github-server.ts";
import { host } from "../support/hosted-repository.ts";
import { createRepository, projectRoot, type TestRepository, temporaryFolder } from "../support/repository.ts";
import { sloppy, sloppyRepository } from "../support/sloppy.ts";

const source = readFileSync(join(projectRoot, "action.yml"), "utf8");
const action = parse(source);

/** Runs the action's shell steps as a runner would, until one fails. */
async function runAction({ root }: Pick<TestRepository, "root">, given: Record<string, string>, variables = {}) {
  const defaults = Object.entries<any>(action.inputs).map(([name, input]) => [name, input.default ?? ""]);
  const inputs = { ...Object.fromEntries(defaults), token, ...given };
  const expand = (text: string) => text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => inputs[name]);
  const isDue = (step) => step.run && (!step.if || step.if === `inputs.mode == '${inputs.mode}'`);
  const outcome = { exitCode: 0, log: "", summary: "", steps: {} as Record<string, Record<string, string>> };

  for (const step of action.runs.steps.filter(isDue)) {
    const files = temporaryFolder({ script: step.run, output: "", summary: "" });
    const { exitCode, all } = await execa("bash", ["--noprofile", "--norc", "-eo", "pipefail", join(files, "script")], {
      cwd: join(root, expand(step["working-directory"] ?? ".")),
      all: true,
      reject: false,
      env: {
        GITHUB_TOKEN: undefined,
        GITHUB_ACTION_PATH: projectRoot,
        GITHUB_OUTPUT: join(files, "output"),
        GITHUB_STEP_SUMMARY: join(files, "summary"),
        ...variables,
        ...Object.fromEntries(Object.entries<string>(step.env ?? {}).map(([name, value]) => [name, expand(value)])),
      },
    });

    const outputs = readFileSync(join(files, "output"), "utf8").matchAll(/^(.+?)=(.*)$/gm);
    outcome.steps[step.id] = Object.fromEntries([...outputs].map(([, name, value]) => [name, value]));
    outcome.summary += readFileSync(join(files, "summary"), "utf8");
    outcome.log += all;
    if (exitCode !== 0) return { ...outcome, exitCode };
  }
  return outcome;
}

test("the action is valid, and no input is spliced into a script", () => {
  expect(validateAction(source).errors).toEqual([]);
  expect(validateAction(source.replace("using: composite", "using: shell")).errors).not.toEqual([]);
  expect(action.runs.steps.filter(({ run }) => run?.includes("${{"))).toEqual([]);
  for (const name of Object.keys(action.inputs)) expect(source).toContain(`\${{ inputs.${name} }}`);
});

test("init writes valid workflows at the top of the repository, and overwrites none", async () => {
  const repository = createRepository({ "app/a.js": "" });
  await repository.slopfix(["init", "--workflows", "acme/tools@v1"], { cwd: "app" });

  for (const mode of ["fix", "scan"]) {
    const text = repository.read(`.github/workflows/slopfix-${mode}.yml`);
    const step = parse(text).jobs[mode].steps.at(-1);
    expect(validateWorkflow(text).errors).toEqual([]);
    expect(step).toMatchObject({ uses: "acme/tools@v1", with: { mode } });
    expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(step.with)));
  }

  const { stdout } = await repository.slopfix(["init", "--workflows"]);
  expect(stdout).toContain("slopfix-fix.yml is already there");
  expect(repository.read(".github/workflows/slopfix-fix.yml")).toContain("acme/tools@v1");
  expect((await repository.slopfix(["init", "--workflows", "a: b"])).exitCode).toBe(2);
});

test("the action builds itself where it is not built", async () => {
  const tools = temporaryFolder({ npm: '#!/bin/sh\necho "npm $1 $2 in $PWD"\n' });
  chmodSync(join(tools, "npm"), 0o755);
  const variables = { GITHUB_ACTION_PATH: tools, PATH: tools + delimiter + process.env.PATH };

  const { log } = await runAction({ root: temporaryFolder() }, {}, variables);

  expect(log).toContain(`npm ci --include=dev in ${tools}\nnpm run build in ${tools}`);
});

test("fix mode opens the pull request and sets every output", async () => {
  const odd = "it's $(odd) --dir";
  const { github, clone } = await host(sloppyRepository(["a"], { [`${odd}/index.js`]: sloppy("b") }));
  const checkout = clone();

  const { exitCode, log, steps, summary } = await runAction(checkout, {
    mode: "fix",
    agent: "none",
    paths: `${odd}\n`,
    args: "--passes=debug",
    "test-command": 'test -z "$GITHUB_TOKEN"',
  });

  expect(exitCode, log).toBe(0);
  expect(steps.slopfix).toEqual({
    score: expect.stringMatching(/^[\d.]+$/),
    fixes: "1",
    "pr-url": github.pulls[0].html_url,
    "pr-action": "opened",
  });
  expect(Object.keys(action.outputs).sort()).toEqual([...Object.keys(steps.slopfix!), "findings", "graded"].sort());
  expect(steps.cache).toEqual({ path: join(checkout.root, ".git/slopfix/agent-cache") });
  expect(summary).toContain("Removed 1 line");
});

describe("a scan of a pull request", () => {
  async function openTopic() {
    const { github, person } = await host(sloppyRepository(["old"]));
    person.git("checkout", "-qb", "topic");
    person.commit({ "fresh.js": sloppy("fresh") });
    const event = join(temporaryFolder({ "event.json": '{ "pull_request": { "number": 7 } }' }), "event.json");
    const variables = { GITHUB_BASE_REF: "main", GITHUB_EVENT_PATH: event, GITHUB_REPOSITORY: "acme/shop" };
    return { github, person, variables };
  }

  test("keeps one comment with the new findings, also when a gate fails", async () => {
    const { github, person, variables } = await openTopic();

    const first = await runAction(person, { "fail-on": "info" }, variables);
    expect(first.exitCode).toBe(1);
    expect(first.summary).toContain(`\n${first.steps.slopfix?.findings} new finding`);
    expect(github.comments).toMatchObject([{ number: 7, body: expect.stringContaining("fresh.js:2") }]);
    expect(github.comments[0].body).not.toContain("old.js");

    person.git("revert", "--no-edit", "HEAD");
    await runAction(person, {}, variables);
    expect(github.comments).toMatchObject([{ body: expect.stringContaining("0 new findings") }]);
  });

  test("goes to the job summary where the token may not write, and fails where there is none", async () => {
    const { github, person } = await openTopic();
    const summaries = temporaryFolder();
    const denial = { operationId: "issues/create-comment", status: 403, json: { message: "Resource not accessible" } };
    github.addPull({ head: "topic" });
    github.faults.push(denial, denial);
    person.git("checkout", "-q", "--detach");
    const scan = (env = {}) =>
      person.slopfix(["scan", "--since", "main", "--comment"], { env: { GITHUB_REF: "refs/heads/topic", ...env } });

    expect((await scan({ GITHUB_STEP_SUMMARY: join(summaries, "summary") })).exitCode).toBe(0);
    expect(readFileSync(join(summaries, "summary"), "utf8")).toContain("fresh.js:2");
    expect(await scan()).toMatchObject({ exitCode: 4, stderr: expect.stringContaining("pull-requests: write") });
  });
});
