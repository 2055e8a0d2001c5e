import { existsSync, readdirSync, realpathSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { foldersUpFrom } from "../../../utils/paths.ts";
import type { Check } from "../check.ts";
import type { CheckSuiteOptions } from "../check-suite.ts";
import { isVirtualEnvironment } from "../clone/installed.ts";
import { movePath, replaceFolder } from "../clone/move-paths.ts";
import { venvCopyIn } from "../clone/outside-venv.ts";
import { declaredManager } from "../detect/package-manager.ts";
import { ProjectFolder } from "../detect/project-folder.ts";
import { preloadPath } from "./preloads.ts";
import { withoutSecrets } from "./secrets.ts";

export interface Site extends Pick<CheckSuiteOptions, "repository" | "scratchDir" | "settings"> {
  cloneDir: string;
}

type Place = Pick<Check, "folder" | "pythonPath">;

/** Left by the script or test runner that started slopfix, and wrong for the project's own. */
const inherited =
  /^(npm_(package_.*|lifecycle_.*|config_(local_prefix|workspaces?|call|package))|(INIT|PROJECT)_CWD|NODE_TEST_CONTEXT|VITEST(_(MODE|POOL_ID|WORKER_ID))?|JEST_WORKER_ID|PYTEST_CURRENT_TEST|FORCE_COLOR)$/;

const unattended = {
  CI: "true",
  NO_COLOR: "1",
  HUSKY: "0",
  GIT_TERMINAL_PROMPT: "0",
  COREPACK_ENABLE_AUTO_PIN: "0",
  npm_config_update_notifier: "false",
  // Bytecode is taken as current when its source has the same size and second, as two commits' files may.
  PYTHONDONTWRITEBYTECODE: "1",
  TURBO_FORCE: "true",
  TURBO_REMOTE_CACHE_READ_ONLY: "true",
  TURBO_ENV_MODE: "loose",
  TURBO_LOG_ORDER: "stream",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  NX_SKIP_NX_CACHE: "true",
  NX_NO_CLOUD: "true",
  NX_DAEMON: "false",
  WIREIT_CACHE: "none",
};

const offline = {
  COREPACK_ENABLE_NETWORK: "0",
  npm_config_offline: "true",
  npm_config_yes: "false",
  YARN_ENABLE_NETWORK: "0",
  YARN_ENABLE_TELEMETRY: "0",
  UV_OFFLINE: "1",
  UV_NO_SYNC: "1",
  CARGO_NET_OFFLINE: "true",
  GOPROXY: "off",
};

// With `bail` off, as a project's .npmrc may have it, `pnpm run` exits with 0 whatever the script does.
const pnpmSwitches = { bail: "true", manage_package_manager_versions: "false", verify_deps_before_run: "false" };
const pnpmSettings = Object.fromEntries(
  Object.entries(pnpmSwitches).flatMap(([name, value]) => [
    [`npm_config_${name}`, value],
    [`pnpm_config_${name}`, value],
  ]),
);

/** The variables for a command in a folder of the clone. Only the setup command may download. */
export function environmentFor(purpose: "setup" | "check", place: Place, site: Site): NodeJS.ProcessEnv {
  const { folder } = place;
  const own = Object.entries(withoutSecrets(process.env)).filter(([name]) => !inherited.test(name));
  const passed = Object.entries(process.env).filter(([name]) => site.settings.checks.passEnv.includes(name));
  const usesPnpm = declaredManager(new ProjectFolder(site.cloneDir, folder, [])) === "pnpm";

  return {
    ...Object.fromEntries(own),
    ...unattended,
    ...(purpose === "check" ? offline : {}),
    // npm would warn of each of these.
    ...(purpose === "check" && usesPnpm ? pnpmSettings : {}),
    // Both tools would otherwise share the cache of the main checkout.
    TURBO_CACHE_DIR: join(site.scratchDir, "turbo"),
    NX_CACHE_DIRECTORY: join(site.scratchDir, "nx"),
    NX_WORKSPACE_DATA_DIRECTORY: join(site.scratchDir, "nx-data"),
    ...searchPaths(place, site),
    ...Object.fromEntries(passed),
  };
}

function searchPaths({ folder, pythonPath }: Place, { repository, cloneDir, scratchDir }: Site): NodeJS.ProcessEnv {
  const checkout = realpathSync(repository.root);
  const moved = (name: string): string[] =>
    (process.env[name]?.split(delimiter) ?? []).map((path) => {
      const twin = isAbsolute(path) ? movePath(path, checkout, cloneDir) : path;
      return existsSync(twin) ? twin : path;
    });

  const folders = foldersUpFrom(folder).map((path) => join(cloneDir, path));
  const active = existsSync(venvCopyIn(scratchDir)) ? venvCopyIn(scratchDir) : moved("VIRTUAL_ENV")[0];
  const venv = findVirtualEnvironment(folders, active);
  const tools = folders.map((path) => join(path, "node_modules", ".bin")).filter((path) => existsSync(path));
  if (venv) tools.push(join(venv, process.platform === "win32" ? "Scripts" : "bin"));

  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const { NODE_OPTIONS } = process.env;
  const ownModules = [...sourceRoots(join(cloneDir, folder)), ...(pythonPath ? [pythonPath] : [])];
  return {
    [pathName]: [...tools, ...moved(pathName)].join(delimiter),
    PWD: join(cloneDir, folder),
    NODE_PATH: moved("NODE_PATH").join(delimiter) || undefined,
    NODE_OPTIONS: NODE_OPTIONS && replaceFolder(NODE_OPTIONS, checkout, cloneDir),
    VIRTUAL_ENV: venv,
    PYTHONPATH: [preloadPath("python"), ...moved("PYTHONPATH"), ...ownModules].join(delimiter),
    SLOPFIX_CHECKOUT: checkout,
    SLOPFIX_WORKTREE: cloneDir,
  };
}

/** The active one if it is the project's, else one in the project, else the active one. */
function findVirtualEnvironment(folders: string[], active: string | undefined): string | undefined {
  const local = folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  const found = local.filter(isVirtualEnvironment);
  return found.find((path) => path === active) ?? found[0] ?? active;
}

/** With a src layout, Python finds the project only once it is installed, which it need not be. */
function sourceRoots(project: string): string[] {
  const src = join(project, "src");
  const isPackage = (folder: string): boolean => existsSync(join(folder, "__init__.py"));
  const isInstallable = ["pyproject.toml", "setup.py", "setup.cfg"].some((name) => existsSync(join(project, name)));
  return isInstallable && !isPackage(src) && namesIn(src).some((name) => isPackage(join(src, name))) ? [src] : [];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
