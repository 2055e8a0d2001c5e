import { constants, copyFileSync, existsSync } from "node:fs";

const templates = {
  ".slopfix.yml": "templates/slopfix.yml",
  ".slopignore": ".slopignore.example",
};

export function initCommand(): void {
  for (const [name, template] of Object.entries(templates)) {
    const isPresent = existsSync(name) || existsSync(name.replace(/\.yml$/, ".yaml"));
    if (!isPresent) copyFileSync(new URL(`../../${template}`, import.meta.url), name, constants.COPYFILE_EXCL);
    process.stdout.write(isPresent ? `${name} is already there, and was left as it is.\n` : `Wrote ${name}\n`);
  }
}
