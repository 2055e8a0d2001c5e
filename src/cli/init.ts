import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { openRepository } from "../git/repository.ts";
import { SlopfixError } from "../utils/errors.ts";
import { readPackageFile } from "../utils/package-files.ts";

const templates = {
  ".slopfix.yml": "templates/slopfix.yml",
  ".slopignore": ".slopignore.example",
};

const workflowNames = ["slopfix-fix.yml", "slopfix-scan.yml"];
const actionPlaceholder = "OWNER/slopfix@REF";

export async function initCommand({ workflows }: { workflows?: string | true }): Promise<void> {
  const action = workflows === true ? actionPlaceholder : workflows;
  const files = [
    ...Object.entries(templates).map(([path, template]) => ({ path, text: readPackageFile(template) })),
    ...(action === undefined ? [] : await workflowFiles(action)),
  ];

  for (const { path, text } of files) writeUnlessPresent(path, text);
  if (workflows === true) {
    process.stdout.write(
      `In the workflows, replace ${actionPlaceholder} with the repository and commit of your copy of slopfix.\n`,
    );
  }
}

async function workflowFiles(action: string): Promise<{ path: string; text: string }[]> {
  if (!/^\w[\w.-]*\/[\w./-]+@[\w./-]+$/.test(action)) {
    throw new SlopfixError(`--workflows: "${action}" does not name an action. Write it as owner/repo@ref.`);
  }

  // GitHub reads workflows only at the top of a repository.
  const { root } = await openRepository(process.cwd());
  return workflowNames.map((name) => ({
    path: relative(process.cwd(), join(root, ".github", "workflows", name)),
    text: readPackageFile(`templates/${name}`).replaceAll(actionPlaceholder, action),
  }));
}

function writeUnlessPresent(path: string, text: string): void {
  if (existsSync(path) || existsSync(path.replace(/\.yml$/, ".yaml"))) {
    process.stdout.write(`${path} is already there, and was left as it is.\n`);
    return;
  }

  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { flag: "wx" });
  process.stdout.write(`Wrote ${path}\n`);
}
