const diskFull = /No space left on device|Out of diskspace|Disk quota exceeded/;
const filterFailed = /^fatal: (.+): (?:clean|smudge) filter '?(.+?)'? failed$/m;

/** Says what to do about a git command that failed, where the cause is one that the user can mend. */
export function describeFailure(command: string | undefined, cwd: string, stderr: string): string {
  const failed = `git ${command} failed in ${cwd}`;
  const noRoom = diskFull.exec(stderr)?.[0];
  if (noRoom) return `${failed}: ${noRoom}. Free some space, also in TMPDIR, and run slopfix again.`;

  const [, path, filter] = filterFailed.exec(stderr) ?? [];
  if (filter === undefined) return `${failed}: ${stderr}`;

  const complaint = stderr.split("\n").find((line) => !/^(fatal|error): /.test(line));
  const cause = `Git's required filter "${filter}" fails on ${path}${complaint ? ` (${complaint})` : ""}.`;
  return `${cause} Install its program or unlock the repository, or remove filter.${filter} from git's settings, and run slopfix again.`;
}
