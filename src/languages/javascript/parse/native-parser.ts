import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { type ParseResult, type ParserOptions, parseSync, rawTransferSupported } from "oxc-parser";
import { isStackOverflow, messageOf } from "../../../utils/errors.ts";
import { packageFile } from "../../../utils/package-files.ts";
import { tooDeep, type Unparsed } from "../../language.ts";
import type { SourceFile } from "../../source/source-tree.ts";
import { depthBound } from "./depth-bound.ts";

export interface ParseRequest {
  path: string;
  text: string;
  options: ParserOptions;
}

// A level takes up to 2 KiB of stack, so this many fill half of a worker thread's 4 MiB.
const maxLevelsWithoutTrial = 1000;
const maxTrialSeconds = 60;

let canTransferRaw = rawTransferSupported();

/**
 * oxc recurses in native code, where running out of stack kills the process instead of throwing. The rare text that
 * could be deep enough for that is first tried in a process of its own.
 */
export function parseNatively({ path, text }: SourceFile, dialect: ParserOptions): ParseResult | Unparsed {
  const options: ParserOptions = { range: true, astType: "ts", preserveParens: false, ...dialect };
  const request = { path, text, options };

  const hasJsx = !/\.[cm]?ts$/.test(path);
  const mayBeDeep = text.length > maxLevelsWithoutTrial && depthBound(text, hasJsx) > maxLevelsWithoutTrial;
  return (mayBeDeep && failureInTrial(request)) || parseHere(request);
}

function failureInTrial(request: ParseRequest): Unparsed | undefined {
  const { status, error } = spawnSync(process.execPath, [packageFile("dist/parse-trial.js")], {
    input: JSON.stringify(request),
    stdio: ["pipe", "ignore", "ignore"],
    // A crash may leave a core dump, which must not land in the user's checkout.
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: "" },
    timeout: maxTrialSeconds * 1000,
    windowsHide: true,
  });

  if (status === 0) return undefined;
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") {
    return { unparsed: `parsing it takes more than ${maxTrialSeconds} seconds` };
  }

  // Node exits with 1 on an exception. A crash is a signal, or on Windows a status of its own.
  if (error || status === 1)
    return { unparsed: `the parser could not be tried on it: ${messageOf(error ?? "exit 1")}` };
  return tooDeep;
}

function parseHere({ path, text, options }: ParseRequest): ParseResult | Unparsed {
  if (!canTransferRaw) return parseSync(path, text, options);

  try {
    return parseSync(path, text, { ...options, rawTransfer: true });
  } catch (error) {
    // The tree is then built by JavaScript that recurses, and may run out of stack where the native code did not.
    if (isStackOverflow(error)) return tooDeep;

    // Raw transfer reserves gigabytes of address space, which `ulimit -v` can forbid.
    canTransferRaw = false;
    return parseSync(path, text, options);
  }
}
