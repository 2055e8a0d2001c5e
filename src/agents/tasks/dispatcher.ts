import { join } from "node:path";
import PQueue from "p-queue";
import { messageOf } from "../../utils/errors.ts";
import { mayShow, type TaskBounds, whyNotWritable } from "../../verify/guards/files.ts";
import type { ProjectState } from "../../verify/parsed-edit/project-state.ts";
import type { AgentFixerOptions, AgentStatus } from "../agent-fixer.ts";
import { AnswerCache } from "../answers/cache.ts";
import { type Answer, readAnswer } from "../answers/read-answer.ts";
import { conventionsFor, instructionsFor } from "./instructions.ts";
import { limitsOf, renderTask } from "./render-task.ts";
import { inScratchRepository } from "./scratch-repository.ts";
import { isAbout, type Task } from "./task.ts";
import { type PooledWorktree, WorktreePool } from "./worktree-pool.ts";

/** Gets the answers to tasks, from the cache or from agents. */
export class Dispatcher {
  stopped: AgentStatus["stopped"];
  readonly failures: string[] = [];
  private readonly options: AgentFixerOptions;
  private readonly pool: WorktreePool;
  private readonly queue: PQueue;
  private started = 0;

  constructor(options: AgentFixerOptions) {
    this.options = options;
    this.pool = new WorktreePool(options.repository, options.scratchDir);
    this.queue = new PQueue({ concurrency: options.settings.agent.jobs });
  }

  /** In the order of the tasks, however they finish. A task waits for the earlier ones that share a file with it. */
  async answer(tasks: Task[], commit: string, project: ProjectState): Promise<(Answer | undefined)[]> {
    const { onProgress, signal } = this.options;
    const latest = new Map<string, Promise<unknown>>();
    let done = 0;

    const answers = tasks.map((task) => {
      const answer = Promise.allSettled(task.files.map((path) => latest.get(path)))
        .then(() => this.queue.add(() => this.answerOne(task, commit, project)))
        .finally(() => onProgress({ done: ++done, total: tasks.length }));
      for (const path of task.files) latest.set(path, answer);
      return answer;
    });
    if (tasks.length > 0) onProgress({ done, total: tasks.length });

    // No agent may still be at work when an error unwinds the run and its worktrees are deleted.
    await Promise.allSettled(answers);
    signal.throwIfAborted();
    return Promise.all(answers);
  }

  private async answerOne(task: Task, commit: string, project: ProjectState): Promise<Answer | undefined> {
    const { agent, analyzer, repository, isNewLine, signal } = this.options;
    const { files } = analyzer.tree;
    const instructions = instructionsFor(task.pass);
    const conventions = conventionsFor(task.files, files);
    const limits = limitsOf(task.files, project, isNewLine);

    const cache = new AnswerCache(repository.stateDir, files, [agent.label, instructions, ...conventions, ...limits]);
    const known = await cache.load(task);
    const items = task.items.filter((item) => !cache.wasDeclined(item));
    if (known || items.length === 0 || this.stopped || signal.aborted) return known;

    const prompt = { instructions, task: renderTask({ ...task, items }, { project, conventions, limits }) };
    const answer = await this.pool.use(commit, (pooled) => this.ask(task, prompt, pooled, commit));
    if (!answer) return undefined;

    const isDeclined = (item: (typeof items)[number]): boolean =>
      !item.failedEdits && !answer.trespass && !answer.hunks.some((hunk) => isAbout(item, hunk));
    await cache.save(task, answer, items.filter(isDeclined));
    return answer;
  }

  private async ask(
    task: Task,
    prompt: { instructions: string; task: string },
    pooled: PooledWorktree,
    commit: string,
  ): Promise<Answer | undefined> {
    const { agent, analyzer, repository, mayClean, logDir, signal } = this.options;
    const { files } = analyzer.tree;
    const bounds: TaskBounds = { pass: task.pass, files: task.files, mayClean };
    const mayWrite = (path: string): boolean => whyNotWritable(bounds, path, files.get(path)) === undefined;
    const mayRead = (path: string): boolean => mayShow(files.get(path)) || mayWrite(path);
    const transcriptPath = join(logDir, `${++this.started}-${task.pass}.jsonl`);
    const fail = (reason: string): undefined => {
      if (!signal.aborted) this.failures.push(`${task.pass} in ${task.files[0]}: ${reason} (${transcriptPath})`);
    };

    const { worktree } = pooled;
    const outcome = await inScratchRepository({ worktree, commit, commonDir: repository.commonDir }, () =>
      agent.work({ worktree, ...prompt, mayRead, mayWrite, transcriptPath, signal }),
    );
    if (outcome.status === "finished") {
      return readAnswer(pooled, commit, files, bounds).catch((error) => fail(messageOf(error)));
    }
    if (outcome.status === "failed") return fail(outcome.reason);

    if (this.stopped?.cause !== "unavailable") this.stopped = { cause: outcome.status, reason: outcome.reason };
    return undefined;
  }
}
