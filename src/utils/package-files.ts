import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This module lies at one depth in the source and at another in the bundle.
const packageRoot = folderWithManifest(dirname(fileURLToPath(import.meta.url)));

export const version: string = JSON.parse(readPackageFile("package.json")).version;

/** The path of a file that ships with slopfix, such as a prompt or a template. */
export function packageFile(path: string): string {
  return join(packageRoot, path);
}

/** With LF line ends, which a checkout on Windows may not have. */
export function readPackageFile(path: string): string {
  return readFileSync(packageFile(path), "utf8").replaceAll("\r\n", "\n");
}

function folderWithManifest(folder: string): string {
  return existsSync(join(folder, "package.json")) || dirname(folder) === folder
    ? folder
    : folderWithManifest(dirname(folder));
}
