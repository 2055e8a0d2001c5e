#!/usr/bin/env node
import { version } from "../utils/package-files.ts";

const args = process.argv.slice(2);

// Answered before anything else is loaded, since scripts ask for it and loading takes far longer than answering.
if (args.length === 1 && args[0] === "--version") {
  process.stdout.write(`${version}\n`);
} else {
  const { main } = await import("./main.ts");
  process.exitCode = await main(args);
}
