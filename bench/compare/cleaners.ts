import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { execute, requireExit } from "../setup/commands.ts";
import { slopfixCli, writeFiles } from "../setup/folder.ts";
import { installPeers, peerProgram, peersFolder } from "../setup/peers.ts";
import { biomeRules, peerConfigs } from "./peer-configs.ts";

export interface Project {
  root: string;
  /** Globs of the entry files, where the manifest does not tell them all. */
  entries?: string[];
  /** By default, slopfix detects the project's checks. */
  testCommand?: string;
}

export interface Cleaner {
  name: string;
  command(project: Project): string[];
  /** The linters exit with 1 when problems remain that they cannot fix. */
  exitCodes: number[];
  /** What stderr says once the work is done, where an exit code of 1 can also mean that it never began. */
  summary?: RegExp;
}

export const cleaners: Cleaner[] = [
  {
    name: "slopfix",
    command: ({ testCommand }) => [
      ...[process.execPath, slopfixCli, "run", "--apply", "--agent", "none"],
      ...(testCommand ? ["--test-command", testCommand] : []),
    ],
    exitCodes: [0],
  },
  {
    name: "ESLint",
    command: () => [peerProgram("eslint"), "--config", join(peersFolder, "eslint.config.mjs"), "--fix", "."],
    exitCodes: [0, 1],
  },
  {
    name: "oxlint",
    command: () => [
      ...[peerProgram("oxlint"), "--config", join(peersFolder, "oxlint.json")],
      ...["--fix", "--fix-suggestions", "--fix-dangerously", "."],
    ],
    exitCodes: [0],
  },
  {
    name: "Biome",
    command: (project) => [
      ...[peerProgram("biome"), "lint", "--write", "--unsafe", ...jsxFlags(project)],
      ...biomeRules.map((id) => `--only=${id}`),
    ],
    exitCodes: [0, 1],
    summary: /^Checked [1-9]/m,
  },
  {
    name: "knip",
    command: (project) => [
      peerProgram("knip"),
      "--fix",
      "--allow-remove-files",
      "--no-exit-code",
      ...entryFlags(project),
    ],
    exitCodes: [0],
  },
  {
    name: "fallow",
    command: (project) => [
      peerProgram("fallow"),
      "fix",
      "--yes",
      "--no-create-config",
      "--no-cache",
      ...entryFlags(project),
    ],
    exitCodes: [0],
  },
];

export async function prepareCleaners(): Promise<void> {
  await installPeers();
  writeFiles(peersFolder, peerConfigs);
}

/** Rejects if the cleaner did not run to its end. */
export async function clean({ command, exitCodes, summary }: Cleaner, project: Project): Promise<void> {
  const ending = await execute(command(project), { cwd: project.root });
  const didWork = summary?.test(ending.stderr) ?? true;
  requireExit(ending, didWork ? exitCodes : []);
}

/** knip and fallow name this setting alike. fallow may add to the file, and will not if it is under `.git`. */
function entryFlags({ root, entries }: Project): string[] {
  if (!entries) return [];

  const path = "entries.json";
  writeFiles(root, { [path]: JSON.stringify({ entry: entries }) });
  return ["--config", path];
}

/** Biome must be told when JSX needs React in scope, as any project that uses it would have done. */
function jsxFlags({ root }: Project): string[] {
  const tsconfig = join(root, "tsconfig.json");
  const isClassic = existsSync(tsconfig) && parse(readFileSync(tsconfig, "utf8")).compilerOptions?.jsx === "react";
  if (!isClassic) return [];

  writeFiles(root, { "biome.json": JSON.stringify({ javascript: { jsxRuntime: "reactClassic" } }) });
  return ["--config-path", "biome.json"];
}
