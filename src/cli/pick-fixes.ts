import { isCancel, multiselect } from "@clack/prompts";
import { paintDiff, paintFor } from "../report/paint.ts";
import type { FixRecord } from "../run/result.ts";
import { exitCodes, SlopfixError } from "../utils/errors.ts";
import { printable } from "../utils/text.ts";

export async function pickFixes(fixes: FixRecord[]): Promise<string[]> {
  const output = process.stderr;
  const paint = paintFor(output);
  const options = fixes.map(({ id, subject, files, evidence }, index) => ({
    value: id,
    label: printable(`${index + 1}. ${subject} in ${files.join(", ")} (evidence: ${evidence})`),
  }));

  for (const [index, { diff }] of fixes.entries()) {
    const visible = diff.replace(/[^\t\r\n]+/g, printable);
    output.write(`\n${paint("bold", options[index]?.label ?? "")}\n${paintDiff(visible, paint)}`);
  }

  const picked = await multiselect({
    message: "Which fixes should be verified and kept?",
    options,
    initialValues: fixes.map(({ id }) => id),
    required: false,
    output,
  });
  if (isCancel(picked)) throw new SlopfixError("Cancelled. Your checkout is as it was.", exitCodes.interrupted);
  return picked;
}
