import { git, tryGit } from "./git.ts";

export interface NewCommit {
  message: string;
  /** A file without bytes is deleted. */
  files: { path: string; mode: string; bytes?: Buffer }[];
}

export interface Identity {
  author: string;
  committer: string;
}

// fast-import can only commit to a ref. This one is reset before the process ends, so it is never written.
const transientRef = "refs/slopfix/import";

export async function readIdentity(root: string): Promise<Identity> {
  const identityOf = async (variable: string): Promise<string> => {
    const { ok, stdout } = await tryGit(root, ["var", variable]);
    return ok ? stdout.toString().trim() : `slopfix <slopfix@localhost> ${Math.floor(Date.now() / 1000)} +0000`;
  };

  const [author, committer] = await Promise.all([identityOf("GIT_AUTHOR_IDENT"), identityOf("GIT_COMMITTER_IDENT")]);
  return { author, committer };
}

/** Writes a chain of commits on `parent` with one process, and returns their ids. */
export async function writeCommits(
  root: string,
  parent: string,
  commits: NewCommit[],
  by: Identity,
): Promise<string[]> {
  if (commits.length === 0) return [];

  const stream = commits.flatMap(({ message, files }, index) => [
    `commit ${transientRef}\nmark :${index + 1}\nauthor ${by.author}\ncommitter ${by.committer}\n`,
    ...data(Buffer.from(message)),
    `from ${index === 0 ? parent : `:${index}`}\n`,
    ...files.flatMap(({ path, mode, bytes }) =>
      bytes ? [`M ${mode} inline ${quote(path)}\n`, ...data(bytes)] : [`D ${quote(path)}\n`],
    ),
    `\nget-mark :${index + 1}\n`,
  ]);

  const input = Buffer.concat([...stream, `reset ${transientRef}\n\ndone\n`].map((part) => Buffer.from(part)));
  return (await git(root, ["fast-import", "--quiet", "--done"], { input })).split("\n");
}

function data(bytes: Buffer): (string | Buffer)[] {
  return [`data ${bytes.length}\n`, bytes, "\n"];
}

function quote(path: string): string {
  return `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
