import { realpath } from "node:fs/promises";
import { type Catalogue, loadCatalogue } from "../codebase/catalogue/catalogue.ts";
import { type Config, loadConfig } from "../config/load-config.ts";
import { claimBranch } from "../git/branch.ts";
import { assertNoOperationInProgress, mergeBaseWith, openRepository, type Repository } from "../git/repository.ts";
import type { Pass } from "../passes/pass.ts";
import { SlopfixError } from "../utils/errors.ts";
import { repositoryPath } from "../utils/paths.ts";
import type { RunOptions } from "./options.ts";

/** A run's options, checked against the repository before any work is done. */
export interface Plan {
  options: RunOptions;
  mode: NonNullable<RunOptions["mode"]>;
  repository: Repository;
  cwd: string;
  projectPath: string;
  config: Config;
  catalogue: Catalogue;
  /** Those of the catalogue that are to run. */
  passes: Pass[];
  /** Undefined when the result does not go to a branch. */
  branch?: string;
  mergeBase?: string;
}

export async function planRun(options: RunOptions): Promise<Plan> {
  const { mode = "branch", since, shard } = options;
  const repository = await openRepository(options.cwd ?? process.cwd());
  const cwd = await realpath(options.cwd ?? process.cwd());
  assertNoOperationInProgress(repository);

  const config = await loadConfig(repository.root, cwd, options);
  const { settings } = config;
  if (settings.verify === "none" && mode !== "dry-run") {
    throw new SlopfixError(
      "--verify none would deliver unchecked fixes. Add --dry-run, or verify with pass, fix or end.",
    );
  }
  if (shard && !(Number.isInteger(shard.index) && shard.index >= 1 && shard.index <= shard.count)) {
    throw new SlopfixError(
      `There is no shard ${shard.index}/${shard.count}. Write K/N with K from 1 to N, such as 2/3.`,
    );
  }

  const shardSuffix = shard && shard.count > 1 ? `-${shard.index}-of-${shard.count}` : "";
  const branch = mode === "branch" || mode === "pr" ? settings.branch + shardSuffix : undefined;
  // A pull request that a person has taken over is no error, so there the branch is claimed after asking the forge.
  if (branch && mode !== "pr") await claimBranch(repository, branch);

  const catalogue = await loadCatalogue(repository.root, config, options.plugins ?? true);

  return {
    options,
    mode,
    repository,
    cwd,
    projectPath: repositoryPath(repository.root, cwd),
    config,
    catalogue,
    passes: catalogue.passes.filter(({ name }) => settings.passes.includes(name)),
    branch,
    mergeBase: since === undefined ? undefined : await mergeBaseWith(repository, since),
  };
}
