import { dirname, join, relative } from "node:path";
import { SlopfixError } from "../utils/errors.ts";
import { type ConfigFile, explainIssue, parseConfigFile } from "./config-file.ts";
import { didYouMean } from "./nearest.ts";
import { readUserFile } from "./read-text.ts";
import { type Settings, type SettingsInput, settingsSchema } from "./schema.ts";

export interface ConfigRequest {
  /** Laid over the profile and the config file, as flags are. */
  settings?: SettingsInput;
  profile?: string;
}

export interface Config {
  settings: Settings;
  /** The folder that the config's paths start from. */
  folder: string;
  path?: string;
  where: ConfigFile["where"];
}

export const configFileNames = [".slopfix.yml", ".slopfix.yaml"];

/** Reads the nearest config file from `cwd` up to `root`. */
export async function loadConfig(root: string, cwd: string, request: ConfigRequest): Promise<Config> {
  const found = await findConfigFile(root, cwd);
  const file = parseConfigFile(found ? relative(cwd, found.path) : ".slopfix.yml", found?.text ?? "");
  const { version: _version, profiles = {}, ...written } = file.values;

  const { profile } = request;
  if (profile !== undefined && !Object.hasOwn(profiles, profile)) {
    const names = Object.keys(profiles);
    const remedy = names.length > 0 ? didYouMean(profile, names) : 'Define it under "profiles" in .slopfix.yml.';
    throw new SlopfixError(`There is no profile "${profile}". ${remedy}`);
  }

  const layers = [profile === undefined ? {} : profiles[profile], request.settings];
  const { data, error } = settingsSchema.safeParse(layers.reduce(applyLayer, written), { reportInput: true });
  if (error) throw new SlopfixError(error.issues.flatMap((issue) => explainIssue(issue, () => "Options")).join("\n"));

  return { settings: data, folder: found ? dirname(found.path) : root, path: found?.path, where: file.where };
}

async function findConfigFile(root: string, folder: string): Promise<{ path: string; text: string } | undefined> {
  for (const name of configFileNames) {
    const path = join(folder, name);
    const text = await readUserFile(path);
    if (text !== undefined) return { path, text };
  }

  const parent = dirname(folder);
  return folder === root || parent === folder ? undefined : findConfigFile(root, parent);
}

// A command and a provider are two ways to make one choice, so a layer that names either sets aside the other.
function applyLayer(below: unknown, above: unknown): unknown {
  const merged = overlay(below, above);
  const chosen = isSection(above) ? above.agent : undefined;
  if (!isSection(chosen) || !isSection(merged) || !isSection(merged.agent)) return merged;

  const namesModel = (chosen.provider ?? "auto") !== "auto" || chosen.baseUrl !== undefined;
  if (chosen.command !== undefined) merged.agent.provider = chosen.provider;
  else if (namesModel) merged.agent.command = undefined;
  return merged;
}

function overlay(below: unknown, above: unknown): unknown {
  if (!isSection(above)) return above ?? below;

  const merged = isSection(below) ? { ...below } : {};
  for (const [key, value] of Object.entries(above)) {
    if (value !== undefined) merged[key] = overlay(merged[key], value);
  }
  return merged;
}

function isSection(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
