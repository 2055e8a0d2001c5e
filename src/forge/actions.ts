import { z } from "zod";
import { readJsonIfIntact } from "../utils/state-file.ts";

const eventSchema = z.object({ pull_request: z.object({ number: z.int() }) });

/** The number of the pull request that a GitHub Actions job runs for. */
export async function numberFromActions(): Promise<number | undefined> {
  const { GITHUB_EVENT_PATH, GITHUB_REF = "" } = process.env;
  const { data } = eventSchema.safeParse(GITHUB_EVENT_PATH && (await readJsonIfIntact(GITHUB_EVENT_PATH)));
  return data?.pull_request.number ?? (Number(/^refs\/pull\/(\d+)\//.exec(GITHUB_REF)?.[1]) || undefined);
}
