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

export interface Watchdog {
  watch(pid: number | undefined): void;
  dismiss(): void;
}

/**
 * Starts a process that kills a group once its stdin closes, which the system sees to however slopfix dies. It is
 * started before the group, since slopfix could be killed in the time that starting it takes.
 */
export function startWatchdog(): Watchdog {
  if (!groupsAreSupported) return { watch: () => undefined, dismiss: () => undefined };

  const watchdog = spawn("/bin/sh", ["-c", 'read -r pid || exit; read -r line; kill -s KILL -- "-$pid"'], {
    cwd: "/",
    env: {},
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  for (const emitter of [watchdog, watchdog.stdin]) emitter.on("error", () => undefined);

  return {
    watch(pid) {
      if (pid !== undefined) watchdog.stdin.write(`${pid}\n`);
    },
    dismiss: () => void watchdog.kill("SIGKILL"),
  };
}
