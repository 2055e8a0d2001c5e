import type { FixDraft } from "../analysis/fixes/fix-draft.ts";
import { Reader } from "../languages/reader.ts";
import { maskSecrets } from "../languages/text/secrets.ts";
import { ProjectState } from "../verify/parsed-edit/project-state.ts";
import { Reach } from "../verify/reach/reach.ts";
import type { AgentFixer, AgentFixerOptions, Assignment } from "./agent-fixer.ts";
import { FixProposer, type Proposal } from "./answers/proposals.ts";
import { Dispatcher } from "./tasks/dispatcher.ts";
import { ItemPicker } from "./tasks/pick-items.ts";
import { planTasks } from "./tasks/task.ts";

const maxDiffLines = 120;

export async function openAgentFixer(options: AgentFixerOptions): Promise<AgentFixer> {
  const { analyzer, checkSuite, scratchDir } = options;
  const reader = new Reader();
  await reader.load(analyzer.tree.files.keys());

  const project = new ProjectState(analyzer, reader);
  const reach = new Reach(checkSuite, scratchDir);
  const picker = new ItemPicker(options, reach);
  const dispatcher = new Dispatcher(options);
  const proposer = new FixProposer(options, project, reach);
  const proposals = new Map<string, Proposal>();

  async function propose(assignment: Assignment): Promise<FixDraft[]> {
    const { pass, commit, reverted } = assignment;
    if (dispatcher.stopped) return [];

    analyzer.refresh();
    for (const { draft, reason } of reverted) askAgain(proposals.get(draft.id), reason);

    const tasks = planTasks(pass, await picker.next(assignment, project));
    const answers = await dispatcher.answer(tasks, commit, project);
    const made = tasks.flatMap((task, index) => (answers[index] ? proposer.proposalsOf(task, answers[index]) : []));
    return made.filter(isNew).map(({ draft }) => draft);
  }

  // An agent that repeats an edit is not given the checks' time again.
  function isNew(proposal: Proposal): boolean {
    const { id, refusal } = proposal.draft;
    if (proposals.has(id)) return false;

    proposals.set(id, proposal);
    if (refusal) askAgain(proposal, refusal);
    return true;
  }

  function askAgain(proposal: Proposal | undefined, reason: string): void {
    if (!proposal) return;

    const failedEdit = { draftId: proposal.draft.id, reason: maskSecrets(reason), diff: diffOf(proposal) };
    for (const { id } of proposal.items) picker.retry(id, failedEdit);
  }

  return {
    propose,
    async replay(pass, draft) {
      const proposal = proposals.get(draft.id);
      return proposal && proposer.redo(pass, proposal);
    },
    status: () => ({
      stopped: dispatcher.stopped,
      failures: [...dispatcher.failures],
      unreached: picker.unreached.size,
    }),
  };
}

function diffOf({ hunks }: Proposal): string {
  const lines = hunks.flatMap(({ path, start, removed, added }) => [
    `@@ ${path}:${start + 1}`,
    ...removed.map((line) => `-${line}`),
    ...added.map((line) => `+${line}`),
  ]);
  return maskSecrets(lines.join("\n")).split("\n").slice(0, maxDiffLines).join("\n");
}
