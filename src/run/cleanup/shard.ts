import { posix } from "node:path";
import type { SourceTree } from "../../languages/source/source-tree.ts";
import { shortHash } from "../../utils/hash.ts";
import { tally } from "../../utils/tally.ts";

const manifests = new Set(["package.json", "pyproject.toml", "setup.py", "go.mod", "Cargo.toml", "pom.xml"]);
const maxFilesInWholePackage = 300;
const folderLevels = 2;

/**
 * Which of `count` shards (from 1) cleans a file. A package below the root goes to one shard whole, unless it is large;
 * large packages and the root are split by their first two levels of folders. The name alone decides, so adding or
 * removing code moves no other code between shards.
 */
export function shardsOf(tree: SourceTree, count: number): (path: string) => number {
  const paths = [...tree.files.keys()];
  const packages = new Set(paths.filter((path) => manifests.has(posix.basename(path))).map(posix.dirname));

  function packageOf(path: string): string {
    const folder = posix.dirname(path);
    return folder === "." || packages.has(folder) ? folder : packageOf(folder);
  }

  const sizes = tally(paths.map(packageOf));

  return (path) => {
    const owner = packageOf(path);
    const staysWhole = owner !== "." && (sizes.get(owner) ?? 0) <= maxFilesInWholePackage;
    const folders = posix
      .relative(owner, posix.dirname(path))
      .split("/")
      .slice(0, staysWhole ? 0 : folderLevels);
    return (Number.parseInt(shortHash(posix.join(owner, ...folders)), 16) % count) + 1;
  };
}
