export interface Repository {
  /** The top of the user's checkout. */
  root: string;
  /** The git directory that all worktrees share. */
  commonDir: string;
  /** The git directory of this checkout. */
  gitDir: string;
  /** Where slopfix keeps caches, logs and run records. */
  stateDir: string;
}
