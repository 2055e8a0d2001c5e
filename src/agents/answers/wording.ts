import type { Evidence, FixDraft } from "../../analysis/fixes/fix-draft.ts";
import type { PassName } from "../../passes/pass.ts";
import type { Shape } from "../../verify/guards/shape.ts";

const subjects: Record<PassName, string> = {
  imports: "remove unused names",
  debug: "remove leftover logs",
  comments: "trim redundant comments",
  "dead-code": "remove dead code",
  inline: "inline needless indirection",
  duplication: "merge duplicated logic",
  "over-engineering": "remove a needless layer",
};

const confinements: Record<Shape, string> = {
  comments: "Only comments changed: every token of the code is as it was.",
  logs: "Only whole log statements without effects were removed, with what they alone used.",
  declarations: "Only private declarations that nothing refers to were removed, with what they alone used.",
};

/** An agent's own words never reach a commit: they could say anything, and would be believed. */
export function wordingOf(
  pass: PassName,
  shape: Shape | undefined,
  evidence: Evidence,
): Pick<FixDraft, "subject" | "why"> {
  const reach =
    evidence === "tested"
      ? "The passing tests executed every block that it changes."
      : "The tests do not execute all the code that it changes, so it needs a careful review.";

  return {
    subject: pass === "debug" && shape === "comments" ? "remove commented-out code" : subjects[pass],
    why: `An agent made this edit, and the guards accepted it. ${shape ? confinements[shape] : reach}`,
  };
}
