import { foldersAbove } from "../../../../utils/paths.ts";
import type { SourceTree } from "../../../source/source-tree.ts";
import { joinPath } from "../resolve/paths.ts";

const lockfiles = ["package-lock.json", "npm-shrinkwrap.json", "bun.lock", "pnpm-lock.yaml", "yarn.lock"];
const peersInJson = /"peerDependencies":\s*\{([^}]*)\}/g;
const peersInYaml = /^( +)peerDependencies:\r?\n((?:\1 .*\r?\n)+)/gm;
const key = /([@\w./-]+)["']?:/g;

/** The packages that others expect to find, as the lockfiles above `path` tell it even when nothing is installed. */
export function lockedPeers({ files }: SourceTree, path: string): Set<string> {
  const texts = foldersAbove(path).flatMap((folder) =>
    lockfiles.flatMap((name) => files.get(joinPath(folder, name))?.text ?? []),
  );
  const lists = texts.flatMap((text) => [...text.matchAll(peersInJson), ...text.matchAll(peersInYaml)]);
  return new Set(lists.flatMap((list) => [...(list.at(-1) ?? "").matchAll(key)].map(([, name = ""]) => name)));
}
