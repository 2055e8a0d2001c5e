import { cpSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";

const sample = fileURLToPath(new URL("../examples/sloppy-shop", import.meta.url));
const cli = fileURLToPath(new URL("../dist/cli/bin.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "sloppy-shop-"));
const settings = ["user.name=slopfix demo", "user.email=demo@localhost", "commit.gpgSign=false"];

cpSync(sample, cwd, { recursive: true });
await execa("git", ["init", "--quiet", "--initial-branch=main"], { cwd });
await execa("git", ["add", "."], { cwd });
await execa("git", [...settings.flatMap((each) => ["-c", each]), "commit", "--no-verify", "-m", "Add the shop"], {
  cwd,
});

await execa(process.execPath, [cli, "run", "--agent", "none"], { cwd, stdio: "inherit" });
process.stdout.write(`\nThe sample and its new branch are in ${cwd}\n`);
