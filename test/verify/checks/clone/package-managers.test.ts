import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { relocatePlugAndPlay } from "../../../../src/verify/checks/clone/package-managers.ts";
import { temporaryFolder } from "../../../support/repository.ts";

const mapOf = (locations: string[]) => locations.map((location) => `"packageLocation": "${location}",\\\n`).join("");

it("keeps Yarn's global cache in reach of a moved Plug'n'Play map, and workspace packages in the clone", async () => {
  const local = ["./", "./packages/a/", "./.yarn/__virtual__/a-virtual-1/1/packages/a/"];
  const cached = (depth: number) => [
    `${"../".repeat(depth)}cache/dep.zip/node_modules/dep/`,
    `./.yarn/__virtual__/dep-virtual-2/${depth + 1}/cache/dep.zip/node_modules/dep/`,
  ];
  const home = temporaryFolder({ "scratch/checks/project/.pnp.cjs": mapOf([...local, ...cached(1)]) });
  const [checkout, cloneDir] = [join(home, "project"), join(home, "scratch/checks/project")];
  const move = { checkout, cloneDir, signal: new AbortController().signal };
  await relocatePlugAndPlay(join(checkout, ".pnp.cjs"), join(cloneDir, ".pnp.cjs"), move);

  expect(readFileSync(join(cloneDir, ".pnp.cjs"), "utf8")).toBe(mapOf([...local, ...cached(3)]));
});
