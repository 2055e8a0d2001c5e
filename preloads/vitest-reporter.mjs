import { createRequire } from "node:module";

const record = createRequire(import.meta.url)("./record.cjs");
const statuses = { pass: "passed", fail: "failed" };

export default class {
  #hasReported = false;

  // A flag would not do: old versions refuse it, or do not hand it to the projects of a workspace.
  onInit(vitest) {
    for (const { config } of [vitest, ...(vitest.projects ?? [])]) config.bail = 0;
  }

  // Vitest 3 calls both of these; earlier versions only the second, and later ones only the first.
  onTestRunEnd(modules, errors) {
    this.onFinished(
      modules.map((module) => module.task),
      errors,
    );
  }

  onFinished(files = [], errors = []) {
    if (this.#hasReported) return;
    this.#hasReported = true;

    const nameOf = (file) => (file.projectName ? `${file.filepath} (${file.projectName})` : file.filepath);
    record([
      ...files.flatMap((file) => resultsOf(file, nameOf(file))),
      ...errors.map((error) => ({ name: `unhandled error: ${error?.message}`, status: "failed" })),
    ]);
  }
}

function resultsOf(task, name) {
  if (!task.tasks) return [{ name, status: statuses[task.result?.state] ?? "skipped" }];

  const results = task.tasks.flatMap((child) => resultsOf(child, `${name} > ${child.name}`));
  const failedItself = task.result?.errors?.length > 0;
  return failedItself ? [...results, { name, status: "failed" }] : results;
}
