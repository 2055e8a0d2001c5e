import type { Indexes, ProjectIndex } from "../../languages/project-index.ts";

/** Something that a rule asked of a project index, and the answer as JSON. */
export interface Question {
  use: string;
  method: string;
  args: unknown[];
  answer: string;
}

type Queries = Record<string, (...args: unknown[]) => unknown>;
type BuildIndex = (index: ProjectIndex) => unknown;

/** Stand-ins for the indexes that build each on first use and note every question in `asked`. */
export function recordQuestions(uses: Indexes, build: BuildIndex, asked: Question[]): Record<string, unknown> {
  const standIn = (use: string, index: ProjectIndex): unknown =>
    new Proxy(
      {},
      {
        get:
          (_, method: string) =>
          (...args: unknown[]) => {
            const answer = (build(index) as Queries)[method]?.(...args);
            // JSON would turn a missing argument into null, which no default value replaces.
            const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
            asked.push({ use, method, args: given, answer: JSON.stringify(answer ?? null) });
            return answer;
          },
      },
    );

  return Object.fromEntries(Object.entries(uses).map(([use, index]) => [use, standIn(use, index)]));
}

export function answersStillHold(uses: Indexes, build: BuildIndex, questions: Question[]): boolean {
  return questions.every(({ use, method, args, answer }) => {
    const index = uses[use];
    return index !== undefined && JSON.stringify((build(index) as Queries)[method]?.(...args) ?? null) === answer;
  });
}
