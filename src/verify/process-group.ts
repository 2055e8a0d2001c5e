import { spawn, spawnSync } from "node:child_process";

export const groupsAreSupported = process.platform !== "win32";

export function killGroup(pid: number | undefined): void {
  if (pid === undefined) return;

  if (!groupsAreSupported) {
    spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The group has already ended.
  }
}

/**
 * Starts a watchdog that kills the group once its stdin closes, which the system sees to however slopfix dies.
 * Returns the function that dismisses it.
 */
export function watchGroup(pid: number | undefined): () => void {
  if (pid === undefined || !groupsAreSupported) return () => undefined;

  const watchdog = spawn("/bin/sh", ["-c", `read -r line; kill -s KILL -- -${pid}`], {
    cwd: "/",
    env: {},
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.on("error", () => undefined);
  return () => void watchdog.kill("SIGKILL");
}
