import { appendFile } from "node:fs/promises";
import { numberFromActions } from "../forge/actions.ts";
import { checkedOutBranch } from "../forge/base-branch.ts";
import { GitHub } from "../forge/github.ts";
import { findToken, locate } from "../forge/location.ts";
import { ForgeError } from "../forge/refusal.ts";
import { openRepository, type Repository } from "../git/repository.ts";
import { SlopfixError } from "../utils/errors.ts";
import { shortHash } from "../utils/hash.ts";
import { repositoryPath } from "../utils/paths.ts";

/** Keeps one comment with `report` on the current pull request, and returns a sentence that says where it went. */
export async function commentOnPullRequest(cwd: string, paths: string[], report: string): Promise<string> {
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (findToken() || !summaryFile) return await comment(cwd, paths, report);
  } catch (error) {
    if (!(error instanceof ForgeError) || !summaryFile) throw error;
    if (error.kind !== "denied") {
      await appendFile(summaryFile, report);
      throw error;
    }
  }

  await appendFile(summaryFile, report);
  return "No token here may comment, as is usual for a fork's pull request, so the report is in the job summary.";
}

async function comment(cwd: string, paths: string[], report: string): Promise<string> {
  const repository = await openRepository(cwd);
  const github = new GitHub(await locate(repository.root));
  const number = (await numberFromActions()) ?? (await numberFromBranch(repository, github));

  // Jobs that scan different parts of one repository each keep a comment of their own.
  const marker = `<!-- slopfix:scan v1 ${shortHash(repositoryPath(repository.root, cwd), ...paths)} -->`;
  const { html_url } = await github.keepComment(number, marker, report);
  return `The report is on pull request ${number}${html_url ? `: ${html_url}` : "."}`;
}

async function numberFromBranch(repository: Repository, github: GitHub): Promise<number> {
  const branch = await checkedOutBranch(repository);
  const pull = branch && (await github.openPullRequestFrom(branch));
  if (pull) return pull.number;

  throw new SlopfixError(
    "--comment found no open pull request. Run it in a pull_request workflow, or on the branch of one.",
  );
}
