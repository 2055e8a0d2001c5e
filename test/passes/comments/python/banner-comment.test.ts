import { bannerComment } from "../../../../src/passes/comments/python/banner-comment.ts";
import { marked } from "../../../support/marked-lines.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(bannerComment, {
  ignores: {
    "a cell divider": `
      start()
      ########################################
      stop()
    `,
    "the frame of script metadata": `
      # /// script
      # dependencies = []
      # ///
      run()
    `,
  },
  fixes: {
    "a banner between functions, keeping two blank lines": marked(`
      def start():
          pass


      # ----------«
      # Helpers«
      # ----------«
      «
      «
      def stop():
          pass
    `),
    "a box of hash signs": {
      code: `
      ###########
      # Billing #
      ###########
      run()
    `,
      output: `
      # Billing
      run()
    `,
    },
  },
});
