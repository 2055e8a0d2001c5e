import type { CheckKind } from "../check-suite.ts";
import type { ProjectFolder } from "./project-folder.ts";

export interface Detection {
  project: ProjectFolder;
  /** Only these are looked for: the others are configured. */
  wanted: Set<CheckKind>;
  notes: string[];
  /** Whether a command exits with 0 in the environment that checks get. */
  succeeds(command: string): Promise<boolean>;
}

export type Commands = Partial<Record<CheckKind, string | false>>;
