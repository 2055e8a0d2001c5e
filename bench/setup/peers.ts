import { join } from "node:path";
import { execute, npm } from "./commands.ts";
import { benchFolder, keptFolder, writeFiles } from "./folder.ts";

export const peerVersions = {
  "slop-scan": "0.3.0",
  fallow: "3.54.0",
  eslint: "10.17.0",
  "eslint-plugin-unused-imports": "4.4.1",
  "@typescript-eslint/parser": "8.76.0",
  typescript: "5.9.3",
  oxlint: "1.98.0",
  "@biomejs/biome": "2.6.11",
  knip: "6.56.0",
};

export const peersFolder = join(benchFolder, "peers");

export async function installPeers(): Promise<void> {
  await keptFolder("peers", peerVersions, async (cwd) => {
    writeFiles(cwd, { "package.json": JSON.stringify({ private: true, dependencies: peerVersions }) });
    await npm(cwd, "install");
    // fallow checks its binary's signature on first use, which should not be timed.
    await execute([peerProgram("fallow"), "--version"], { cwd });
  });
}

export function peerProgram(name: string): string {
  return join(peersFolder, "node_modules/.bin", name);
}
