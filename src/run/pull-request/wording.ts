import type { RunOptions } from "../options.ts";
import type { RunResult } from "../result.ts";

/** What a run writes on its pull request. The wording of results belongs to `src/report`, so the run is handed it. */
export interface PullRequestWording {
  title(shard: RunOptions["shard"]): string;
  /** Markdown of at most `room` characters. */
  body(result: RunResult, room: number): string;
  /** For a pull request that slopfix closes, since nothing is left to fix. */
  withdrawnBody: string;
  /** For one whose branch a person has pushed to. */
  takenOverComment: string;
}
