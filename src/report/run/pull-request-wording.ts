import type { PullRequestWording } from "../../run/pull-request/wording.ts";
import { describeRun } from "./run-markdown.ts";

const footer =
  "\n\n---\n\nEach commit is one fix. slopfix updates this pull request until someone pushes to its branch. " +
  "Close it, or revert a fix after merging, and those fixes are not proposed again.";

export const pullRequestWording: PullRequestWording = {
  title: (shard) =>
    `refactor: clean up with slopfix${shard && shard.count > 1 ? ` (part ${shard.index} of ${shard.count})` : ""}`,
  body: (result, room) => describeRun(result, room - footer.length) + footer,
  withdrawnBody: "Closed by slopfix, because nothing is left to fix.",
  takenOverComment:
    "This branch has changes that slopfix did not make, so slopfix no longer updates it. " +
    "It starts afresh once this pull request is merged or closed.",
};
