import { expect, test } from "vitest";
import { verdictOn } from "./harness.ts";
import { subtleEdits } from "./subtle-edits.ts";

test.each(Object.entries(subtleEdits))("an edit that %s is refused", async (_, [pass, path, code, ...edit]) => {
  const verdict = await verdictOn(pass, { [path]: code }, { [path]: edit });
  expect(verdict).toMatch(/^it /);
});
