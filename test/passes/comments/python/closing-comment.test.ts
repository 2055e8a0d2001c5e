import { closingComment } from "../../../../src/passes/comments/python/closing-comment.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(closingComment, {
  ignores: {
    "the end of a section": `
      def run():
          start()
      # end of the vendored part
    `,
  },
  fixes: {
    "a run of ends": marked(`
      def run(jobs):
          for job in jobs:
              if job:
                  job()
              # endif«
          # end for«
          return jobs
    `),
  },
});
