import { hashOf } from '../../../core/base/hash.ts';
import type { Message } from '../../../core/base/message.ts';
import type { Compiled, TaskOutline } from '../../../core/compiler/compiled.ts';
import { defaultRepairs } from '../../../core/contract/contract.ts';
import type { Run, RunEvent, RunHeader } from '../../../core/records/run.ts';
import type { Cap } from '../../../core/records/settings.ts';
import type { Questions, Review, Reviewed } from '../../../runtime/host.ts';
import { Mutex } from '../../../runtime/mutex.ts';
import type { Progress } from '../../../runtime/recorder.ts';
import type { Proposal, ToolUse } from '../../../runtime/tools/tool.ts';
import { tools } from '../models/tools.svelte.ts';
import { view } from '../view.svelte.ts';
import { putFile } from '../workspace/changes.ts';
import type { OpenWorkspace } from '../workspace/workspace.svelte.ts';
import { unsent, type Unsent } from './unsent.ts';

/** A fast model sends hundreds of pieces a second, and the page need not follow each. */
const redrawMs = 50;

export type Question =
  | { about: 'reply'; messages: readonly Message[]; why: string; typed: Unsent; answer(reply: string): void }
  | { about: 'cap'; spent: Cap; next: Cap; answer(goOn: boolean): void }
  | { about: 'approval'; use: ToolUse; answer(consent: 'once' | 'always' | 'no'): void }
  | { about: 'result'; use: ToolUse; answer(result: string): void }
  | { about: 'file'; proposal: Proposal; answer(accepted: boolean): void }
  | { about: 'review'; task: Reviewed; answer(review: Review): void };

type Asking<Answer> = (answer: (value: Answer) => void) => Question;

export type Wait = Extract<Progress, { type: 'waiting' }> & { until: number };

/** No grant covers a call that may already have taken effect. */
export function isGranted({ spec, outcomeUnknown }: ToolUse, workspaceId: string): boolean {
  return !outcomeUnknown && tools.isAllowed(workspaceId, spec);
}

/** What is pasted for one request is never offered for another. */
function replyQuestion(messages: readonly Message[], why: string, give: (reply: string) => void): Question {
  const typed = unsent(`reply.${hashOf(messages).slice(0, 16)}`);
  return { about: 'reply', messages, why, typed, answer: (reply) => (give(reply), typed.forget()) };
}

/** A run of any kind that is going in this tab: its record so far, what is not yet in that, and what it asks. */
export class LiveRun {
  run: Run;
  /** The reply that is arriving. */
  arriving = $state.raw({ text: '', reasoning: '' });
  wait = $state.raw<Wait>();
  question = $state.raw<Question>();

  #arrived = { text: '', reasoning: '' };
  #latestCall = 0;
  #redraw?: ReturnType<typeof setTimeout>;
  /** Tasks run side by side, and the person is asked one thing at a time. */
  readonly #asking = new Mutex();
  /** The events that `run` does not have yet. */
  #waiting: RunEvent[] = [];

  /** `onAsk` brings the place of its questions into sight. */
  constructor(
    readonly header: RunHeader,
    private readonly onAsk?: () => void,
  ) {
    this.run = $state.raw({ ...header, events: [] });
  }

  add(event: RunEvent): void {
    // Tasks may bring thousands of events, and each redraw goes over all of them.
    this.#waiting.push(event);
    if (event.scope.length === 0) this.#catchUp();
    else this.#redraw ??= setTimeout(() => this.#catchUp(), redrawMs);
    this.wait = undefined;
    if (event.type !== 'request') return;
    this.#latestCall = event.call;
    this.#arrived = { text: '', reasoning: '' };
    this.arriving = { ...this.#arrived };
  }

  end(run: Run): void {
    this.#waiting = [];
    this.question = undefined;
    this.run = run;
  }

  follow(progress: Progress): void {
    if (progress.type === 'waiting') this.wait = { ...progress, until: Date.now() + progress.ms };
    if (progress.type !== 'delta' || progress.call !== this.#latestCall) return;
    this.#arrived[progress.part] += progress.text;
    this.#redraw ??= setTimeout(() => this.#catchUp(), redrawMs);
  }

  /** What the run may ask of the person. With `steps`, that is also what to make of each task. */
  questionsIn(workspace: OpenWorkspace, steps = false): Questions {
    return {
      reply: (messages, _, why) => this.#ask<string>((answer) => replyQuestion(messages, why, answer)),
      goOn: (spent, next) => this.#ask<boolean>((answer) => ({ about: 'cap', spent, next, answer })),
      result: (use) => this.#ask<string>((answer) => ({ about: 'result', use, answer })),
      approve: async (use) => isGranted(use, workspace.id) || this.#approve(use, workspace),
      save: (proposal) => this.#save(proposal, workspace),
      ...(steps && { review: (task) => this.#ask<Review>((answer) => ({ about: 'review', task, answer })) }),
    };
  }

  #approve(use: ToolUse, { id }: OpenWorkspace): Promise<boolean> {
    return this.#asking.run(async () => {
      // It may have been allowed for good while this call stood in line.
      if (isGranted(use, id)) return true;
      const consent = await this.#show<'once' | 'always' | 'no'>((answer) => ({ about: 'approval', use, answer }));
      if (consent === 'always') tools.allow(id, use.spec);
      return consent !== 'no';
    });
  }

  #save({ path, after }: Proposal, workspace: OpenWorkspace): Promise<boolean> {
    return this.#asking.run(async () => {
      const file = workspace.fileAt(path);
      const problem = file ? undefined : workspace.pathProblem(path);
      if (problem) throw new Error(problem);
      // Against the file as it is now, which may have changed since the run began.
      const proposal = { path, before: file?.text, after };
      if (!(await this.#show<boolean>((answer) => ({ about: 'file', proposal, answer })))) return false;
      putFile(workspace, path, after);
      return true;
    });
  }

  #catchUp(): void {
    clearTimeout(this.#redraw);
    this.#redraw = undefined;
    this.arriving = { ...this.#arrived };
    if (this.#waiting.length > 0) this.run = { ...this.run, events: [...this.run.events, ...this.#waiting.splice(0)] };
  }

  #ask<Answer>(question: Asking<Answer>): Promise<Answer> {
    return this.#asking.run(() => this.#show(question));
  }

  #show<Answer>(question: Asking<Answer>): Promise<Answer> {
    this.#catchUp();
    this.wait = undefined;
    this.onAsk?.();
    return new Promise((resolve) => {
      this.question = question((value) => {
        this.question = undefined;
        resolve(value);
      });
    });
  }
}

/** A run of a prompt, with what the Reply tab must know of that prompt. */
export class LivePrompt extends LiveRun {
  readonly tasks: readonly TaskOutline[];
  readonly hasTasks: boolean;
  /** Its reply will be held to a contract. */
  readonly isChecked: boolean;
  readonly isJson: boolean;
  /** The most that it may make. */
  readonly repairs: number;

  constructor(header: RunHeader, { output, settings, isChecked, tasks }: Compiled) {
    super(header, () => view.show('reply'));
    this.tasks = tasks;
    this.hasTasks = tasks.length > 0;
    this.isChecked = isChecked;
    this.isJson = output.form === 'typed' || output.form === 'json';
    this.repairs = settings.repairs ?? defaultRepairs;
  }
}
