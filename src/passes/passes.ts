import { comments } from "./comments/pass.ts";
import { deadCode } from "./dead-code/pass.ts";
import { debug } from "./debug/pass.ts";
import { duplication } from "./duplication/pass.ts";
import { imports } from "./imports/pass.ts";
import { inline } from "./inline/pass.ts";
import { overEngineering } from "./over-engineering/pass.ts";
import type { Pass } from "./pass.ts";

export const passes: readonly Pass[] = [imports, debug, comments, deadCode, inline, duplication, overEngineering];
