import { posix } from "node:path";
import type { FileChange } from "../../analysis/fixes/fix-draft.ts";
import { hasRules, languageOf } from "../../languages/known-languages.ts";
import { roleOf } from "../../languages/source/file-roles.ts";
import type { SourceFile } from "../../languages/source/source-tree.ts";
import type { PassName } from "../../passes/pass.ts";
import { firstOf } from "../parsed-edit/edit.ts";

export interface TaskBounds {
  pass: PassName;
  /** The existing files that the task may change. */
  files: readonly string[];
  /** Whether the run may clean a file at this path, which need not exist yet. */
  mayClean(path: string): boolean;
}

const buildFile =
  /(^|\/)(\.(github|gitlab|circleci|ci|husky|buildkite|devcontainer|slopfix)\/|(setup|noxfile|conanfile|conf)\.py$|build\.rs$|(gulp|Grunt|Rake|mage|danger)file\.\w+$|\.[^/]+$|[^/]+\.(config|conf)\.[cm]?[jt]s$|[^/]+\.d\.(\w+\.)?[cm]?ts$|[^/]+\.pyi$)/i;
const secretFile =
  /(^|\/)(\.git(\/|$)|\.(ssh|aws|gnupg|kube|docker)\/|\.env([.-][^/]*)?$|[^/]*\.(env|pem|key|p12|pfx|jks|keystore|ppk|kdbx|tfvars|tfstate|gpg|asc)$|id_(rsa|dsa|ecdsa|ed25519)[^/]*$|\.(envrc|npmrc|pypirc|netrc|pgpass|htpasswd|git-credentials|dev\.vars)$|([^/]*[._-])?(secrets?|credentials?|service-?account[^/]*)(\.(json|ya?ml|toml|ini|xml|txt))?$)/i;

/** Whether a file's content may be shown to a model. */
export function mayShow(file: SourceFile | undefined): file is SourceFile {
  return file !== undefined && file.role !== "ignored" && !file.unread && !secretFile.test(file.path);
}

/** Whether any agent may ever change this file. */
export function isEditable(file: SourceFile | undefined): file is SourceFile {
  return mayShow(file) && file.role === "source" && !file.readOnly && isSourcePath(file.path);
}

/** Only `duplication` adds files: a module in the language of the copies, in or above a folder of theirs. */
function mayCreate({ pass, files, mayClean }: TaskBounds, path: string): boolean {
  const folder = posix.dirname(path);
  const isNear = (file: string): boolean => {
    const isAbove = folder === "." || file.startsWith(`${folder}/`);
    return languageOf(file) === languageOf(path) && (isAbove || posix.dirname(file) === posix.dirname(folder));
  };
  // These are loaded by their name alone, or take the place of what a folder's name means.
  const isLoadedByName = /(^|\/)(index|main|__\w+__|(site|user)customize|middleware|page|route|layout)\.\w+$/.test(
    path,
  );

  const isPlainName = /^[\w./@()[\] -]+$/.test(path) && !/(^|\/)[.-]/.test(path) && !isLoadedByName;
  const isSource = hasRules(path) && isSourcePath(path) && roleOf(path, "") === "source";
  return pass === "duplication" && isPlainName && isSource && mayClean(path) && files.some(isNear);
}

/** What writing to a path would amount to, as the middle of "it … path". Undefined where a task may write. */
export function whyNotWritable(bounds: TaskBounds, path: string, file: SourceFile | undefined): string | undefined {
  if (!file) return mayCreate(bounds, path) ? undefined : "adds the file";
  if (file.role === "test") return "changes the test";
  if (!isEditable(file)) return "changes a file that is never cleaned:";
  return bounds.files.includes(path) ? undefined : "changes a file outside its task:";
}

export function whyNotApplicable(bounds: TaskBounds, changes: FileChange[]): string | undefined {
  if (changes.filter(({ before }) => !before).length > 1) return "it adds more than one file";

  const mayDelete = bounds.pass === "duplication" || bounds.pass === "over-engineering";
  return firstOf(changes, ({ path, before, after }) => {
    const isDisguised = !before && after?.role !== "source";
    const problem = whyNotWritable(bounds, path, before) ?? (isDisguised ? "adds a generated file:" : undefined);
    if (problem) return `it ${problem} ${path}`;
    return after || mayDelete ? undefined : `it deletes ${path}`;
  });
}

function isSourcePath(path: string): boolean {
  return languageOf(path) !== undefined && !buildFile.test(path) && !secretFile.test(path);
}
