import { join } from "node:path";
import { expect, test } from "vitest";
import type { AgentFixerOptions } from "../../../src/agents/agent-fixer.ts";
import { Dispatcher } from "../../../src/agents/tasks/dispatcher.ts";
import { sweepOf, type Task } from "../../../src/agents/tasks/task.ts";
import { Reader } from "../../../src/languages/reader.ts";
import { ProjectState } from "../../../src/verify/parsed-edit/project-state.ts";
import { createRepository, temporaryFolder } from "../../support/repository.ts";
import { analyze } from "../../support/rule-tester.ts";
import { scriptedAgent } from "../harness.ts";

test("a task waits for one that shares a file with it, and not for others", async () => {
  const files = { "a.go": "package a\n", "b.go": "package a\n", "c.go": "package a\n" };
  const { root, git } = createRepository(files);
  const analyzer = await analyze(files, []);
  const taskOn = (...paths: string[]): Task => ({
    pass: "comments",
    files: paths,
    items: [sweepOf("comments", analyzer.tree.files.get(paths[0]!)!, "shape")],
  });

  const finished: string[] = [];
  let release = () => {};
  const lastHasRun = new Promise<void>((resolve) => {
    release = resolve;
  });
  const { agent } = scriptedAgent(async ({ files: [first = ""] }) => {
    if (first === "a.go") await lastHasRun;
    finished.push(first);
    if (first === "c.go") release();
  });

  const scratchDir = temporaryFolder();
  const options = {
    ...{ agent, analyzer, scratchDir, logDir: scratchDir, signal: new AbortController().signal },
    ...{
      repository: { root, commonDir: join(root, ".git"), stateDir: join(scratchDir, "state") },
      settings: { agent: { jobs: 2 } },
    },
    ...{ mayClean: () => true, isNewLine: () => true, onProgress() {} },
  } as unknown as AgentFixerOptions;
  const tasks = [taskOn("a.go"), taskOn("b.go", "a.go"), taskOn("c.go")];
  await new Dispatcher(options).answer(tasks, git("rev-parse", "HEAD"), new ProjectState(analyzer, new Reader()));

  expect(finished).toEqual(["c.go", "a.go", "b.go"]);
});
