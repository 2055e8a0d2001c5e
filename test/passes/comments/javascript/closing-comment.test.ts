import { closingComment } from "../../../../src/passes/comments/javascript/closing-comment.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(closingComment, {
  ignores: {
    "the end of something else": `
      if (done) {
        close();
      } // end of stream
    `,
    "a note on a statement": `
      while (open) {
        break; // end loop
      }
    `,
    "the end of a region": `
      function run() {
        start();
      }
      // #endregion
    `,
    "a comment that keeps else on its own line": `
      if (done) {
        close();
      } // end if
      else {
        wait();
      }
    `,
  },
  fixes: {
    "the ends of nested blocks": {
      code: `
      function runAll(jobs) {
        for (const job of jobs) {
          if (job.ready) {
            job.run();
          } // end if
        } /* End of for loop */
      } // end function runAll
    `,
      output: `
      function runAll(jobs) {
        for (const job of jobs) {
          if (job.ready) {
            job.run();
          }
        }
      }
    `,
    },
  },
});
