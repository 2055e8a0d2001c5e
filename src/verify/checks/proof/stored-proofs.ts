import { join } from "node:path";
import { z } from "zod";
import { shortHash } from "../../../utils/hash.ts";
import { version } from "../../../utils/package-files.ts";
import { readJsonIfIntact, writeAtomically } from "../../../utils/state-file.ts";
import type { CheckSuiteOptions } from "../check-suite.ts";
import { manifests } from "../detect/project-folder.ts";
import type { ProjectCode } from "./project-code.ts";

/** The breakages that checks have noticed, each with the files that the check then named. */
export interface StoredProofs {
  get(experiment: string[]): string[] | undefined;
  put(experiment: string[], named: string[]): Promise<void>;
}

const fileSchema = z.object({ version: z.literal(1), proofs: z.array(z.tuple([z.string(), z.array(z.string())])) });
const configName = /(^|\/)(\.[^/]+|\w*[mM]akefile|[^/]+\.(jsonc?|toml|ini|cfg|ya?ml|lock|opts))$/;
const proofsKept = 100;

/** A proof holds for as long as the settings, the manifests, the configs and the scripts that they name stay the same. */
export async function openStoredProofs(
  { repository, settings }: CheckSuiteOptions,
  code: ProjectCode,
): Promise<StoredProofs> {
  const path = join(repository.stateDir, "proofs.json");
  const proofs = new Map(fileSchema.safeParse(await readJsonIfIntact(path)).data?.proofs);

  const { checks, setup, copy } = settings;
  const commands = JSON.stringify([checks, setup, copy]);
  const keyOf = digestWith([version, commands, ...setupHashes(commands, code)]);

  return {
    get: (experiment) => proofs.get(keyOf(experiment)),
    async put(experiment, named) {
      proofs.set(keyOf(experiment), named);
      const content = JSON.stringify({ version: 1, proofs: [...proofs].slice(-proofsKept) });
      // A full disk costs the next run this proof again, and nothing else.
      await writeAtomically(path, content).catch(() => undefined);
    },
  };
}

function setupHashes(commands: string, { others, tooling, tests }: ProjectCode): string[] {
  const isManifest = (path: string): boolean => manifests.some((name) => `/${path}`.endsWith(`/${name}`));
  const configs = others.filter(({ path }) => configName.test(path) || isManifest(path));

  const scripts = [commands, ...configs.flatMap(({ path, text }) => (isManifest(path) ? text : []))].join("\n");
  const named = [...tests, ...others].filter(({ path }) => scripts.includes(path.slice(path.lastIndexOf("/") + 1)));
  return [...configs, ...tooling, ...named].map(({ hash }) => hash);
}

function digestWith(setup: string[]): (experiment: string[]) => string {
  const digest = shortHash(setup.join("\0"));
  return (experiment) => shortHash(digest, experiment.join("\0"));
}
