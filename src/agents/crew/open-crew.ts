import type { Crew, CrewOptions } from "../crew.ts";

export async function openCrew(_options: CrewOptions): Promise<Crew> {
  return {
    propose: async () => [],
    replay: async () => undefined,
    status: () => ({ failures: [], unreached: 0 }),
  };
}
