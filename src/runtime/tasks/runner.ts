// Does the work of one task when the schedule starts it: its items, its record, and the pause of stepping through.

import { hashOf } from '../../core/base/hash.ts';
import { own, type Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import { sum } from '../../core/base/numbers.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Action, FlowTask } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import type { Cap } from '../../core/records/settings.ts';
import { assumedReplyTokens } from '../../core/text/tokens.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import type { Job, TaskShared } from '../job.ts';
import { Mutex } from '../mutex.ts';
import { failed } from '../outcome.ts';
import { inTask, taskError } from '../problems.ts';
import { alwaysRun, endEventOf, readGiven, TaskItem, type Done, type PreparedItem } from './item.ts';
import { chainLengths, type Settled, type Start, type TaskRunner } from './schedule.ts';

/** More than there are lanes, and few enough that Stop or the cap leaves most of a long list untouched. */
const itemsAtOnce = 16;

export type RunAgent = (action: Action, piece: PreparedItem, context: RunContext) => Promise<Done>;

export class FlowRunner implements TaskRunner {
  /** Some task was not taken from an earlier run. */
  hasWorked = false;
  readonly #chains: Map<string, number>;
  readonly #due: { chain: number; begin: () => void }[] = [];
  /** The tasks that used tools in this run, and those that follow them. */
  readonly #afterTools = new Set<string>();
  readonly #stepping = new Mutex();
  readonly #kept = {};

  constructor(
    private readonly job: Job,
    private readonly shared: TaskShared,
    private readonly context: RunContext,
    private readonly runAgent: RunAgent,
  ) {
    this.#chains = chainLengths(job.program.flow!);
  }

  skip({ id }: FlowTask): void {
    this.context.recorder.record([...this.context.scope, id], { type: 'end', status: 'skipped' });
  }

  async perform(start: Start): Promise<Settled> {
    const steps = this.context.host.ask.review && this.context.scope.length === 0;
    if (steps) return this.#stepping.run(() => this.#perform(start, true));
    await new Promise<void>((begin) => {
      if (this.#due.push({ chain: this.#chains.get(start.task.id) ?? 0, begin }) === 1)
        queueMicrotask(() => this.#beginDue());
    });
    return this.#perform(start, false);
  }

  /** Of the tasks that are ready together, the head of the longest chain asks for a lane first. */
  #beginDue(): void {
    for (const { begin } of this.#due.splice(0).sort((a, b) => b.chain - a.chain)) begin();
  }

  get #isOver(): boolean {
    return this.context.signal.aborted || this.context.meter.isClosed;
  }

  async #perform(start: Start, steps: boolean): Promise<Settled> {
    if (this.context.signal.aborted) return { status: 'held' };
    const { program, inputs, workspace, replies = {} } = this.job;
    const { task } = start;
    // A signal of its own, as Node warns of one with more than ten listeners.
    const context = {
      ...this.context,
      scope: [...this.context.scope, task.id],
      signal: AbortSignal.any([this.context.signal]),
      afterTools: this.context.afterTools || [...task.needs, ...task.choosers].some((id) => this.#afterTools.has(id)),
      priority: (this.context.priority ?? 0) + (this.#chains.get(task.id) ?? 0),
      onToolUse: (name: string) => {
        if (!alwaysRun.includes(name)) this.#afterTools.add(task.id);
        this.context.onToolUse?.(name);
      },
    };
    if (context.afterTools) this.#afterTools.add(task.id);
    const whole = workspace.prepare(program, inputs, { ...start, kept: this.#kept });
    const pieces = this.#piecesOf(start, whole, context);
    const key = pieces.length === 1 && !task.each ? pieces[0]!.item.key : hashOf(pieces.map(({ item }) => item.key));

    const settle = (done: Done): Settled => {
      const { problem, ...route } = done.status === 'ok' ? whole.route(done.value) : { problem: undefined };
      const ending: Done = problem ? { status: 'failed', error: taskError(problem) } : done;
      context.recorder.record(context.scope, { ...endEventOf(ending), ...('next' in route && { next: route.next }) });
      if (ending.status === 'ok') return { status: 'ok', value: ending.value, ...route };
      if (ending.status === 'stopped') return { status: 'held' };
      return {
        status: 'failed',
        error: task.each && whole.items && !problem ? ending.error : inTask(task.id, ending.error),
      };
    };
    const attempt = async (turns?: Message[]): Promise<Settled> => {
      context.recorder.record(context.scope, { type: 'start', inputs: {}, ...(task.each && { items: pieces.length }) });
      const supplied = own(replies, task.id);
      const done =
        supplied === undefined
          ? await this.#work(task, whole, pieces, key, context, turns)
          : readGiven(supplied, task, whole, pieces);
      this.hasWorked ||= !done.from;
      if (done.status === 'ok') await context.reuse.settle?.(true);
      return settle(done);
    };

    let settled = await attempt();
    let problem: Problem | undefined;
    while (steps && settled.status !== 'held') {
      const shown =
        settled.status === 'ok'
          ? { value: settled.value, problem }
          : { problem: problem ?? (settled as { error: Problem }).error };
      const asked = context.host.ask.review!({ id: task.id, takesFeedback: !task.action, ...shown }, context.signal);
      const review = await unlessAborted(asked, context.signal);
      problem = undefined;
      if (!review) return { status: 'held' };
      if (review.action === 'retry') {
        // The person may have mended a key meanwhile.
        context.pool.refusals.clear();
        // After a failure, what had succeeded stands. Otherwise the person wants it all done anew.
        if (settled.status === 'ok') context.sent = context.sent.anew();
        if (pieces.every(({ done }) => done?.status === 'ok')) for (const piece of pieces) piece.done = undefined;
        settled = await attempt(feedbackTurns(task, shown.value, review.feedback));
      } else if (review.action === 'edit') {
        const done = readGiven(review.text, task, whole, pieces);
        if (done.status === 'ok') return settle({ ...done, key, from: 'person' });
        if (done.status === 'failed') problem = done.error;
      } else if (review.action === 'accept') break;
      else {
        this.skip(task);
        return { status: 'skipped' };
      }
    }
    return settled;
  }

  #piecesOf(start: Start, whole: Prepared, context: RunContext): PreparedItem[] {
    const { program, inputs, workspace } = this.job;
    const { task, rounds } = start;
    const work = { program, action: task.action };
    const pieceOf = (prepared: Prepared, ...rest: Job['place']): PreparedItem => {
      const place = [...this.job.place, task.id, ...rounds, ...rest];
      return { prepared, place, item: new TaskItem(prepared, place, work, this.shared, context) };
    };
    if (!task.each || !whole.items) return [pieceOf(whole)];
    const repeats = new Map<string, number>();
    return whole.items.map((value, index) => {
      const text = JSON.stringify(value);
      const repeat = repeats.set(text, (repeats.get(text) ?? 0) + 1).get(text)!;
      // By what it is and not by its index, so that an item keeps its result when the list around it changes.
      return pieceOf(workspace.prepare(program, inputs, { ...start, item: { value, index } }), hashOf(text), repeat);
    });
  }

  async #work(
    task: FlowTask,
    whole: Prepared,
    pieces: PreparedItem[],
    key: string,
    context: RunContext,
    turns?: Message[],
  ): Promise<Done> {
    const run = (piece: PreparedItem, here: RunContext): Promise<Done> =>
      task.action?.program ? this.runAgent(task.action, piece, here) : piece.item.run(here, turns);
    const isSingle = !task.each || !whole.items;
    // Only the person's own edit has this key, where a task has items or an agent.
    const edited =
      turns || (isSingle && !task.action?.program)
        ? undefined
        : this.shared.previous.get(key, { usesTools: true, isLaterRound: true });
    if (edited) return { status: 'ok', value: edited.value, key, from: edited.from };
    if (isSingle) return run(pieces[0]!, context);

    const refusal = await this.#reserve(pieces, context, !!turns);
    if (context.signal.aborted) return { status: 'stopped' };
    if (refusal) return failed(inTask(task.id, refusal));
    const results: (Done | undefined)[] = pieces.map(() => undefined);
    const queue = pieces.entries();
    const worker = async (): Promise<void> => {
      const signal = AbortSignal.any([context.signal]);
      for (const [index, piece] of queue) {
        if (this.#isOver) return;
        const scope = [...context.scope, index];
        context.recorder.record(scope, { type: 'start', inputs: {} });
        if (piece.done?.status !== 'ok') piece.done = await run(piece, { ...context, scope, signal });
        context.recorder.record(scope, endEventOf((results[index] = piece.done)));
      }
    };
    await Promise.all(Array.from({ length: Math.min(itemsAtOnce, pieces.length) }, worker));
    const failures = results.flatMap((done, index) => (done?.status === 'failed' ? { error: done.error, index } : []));
    if (failures[0])
      return {
        status: 'failed',
        error: inTask(task.id, failures[0].error, { index: failures[0].index, failed: failures.length }),
      };
    const values = results.flatMap((done) => (done?.status === 'ok' ? [done.value] : []));
    if (values.length < pieces.length) return { status: 'stopped' };
    const isKept = values.length > 0 && results.every((done) => done?.from === 'earlier');
    return { status: 'ok', value: values, ...(isKept && { from: 'earlier' }) };
  }

  /** Asks about all the calls of a list, or refuses them, before the first is paid for. */
  async #reserve(pieces: PreparedItem[], context: RunContext, areAllDue: boolean): Promise<Problem | undefined> {
    const needOf = (due: PreparedItem[]): Cap => ({
      calls: due.length,
      tokens: sum(due.map(({ item }) => item.promptTokens + assumedReplyTokens)),
    });
    const open = pieces.filter(({ done }) => done?.status !== 'ok');
    if (this.shared.dry || context.meter.hasRoomFor(needOf(open)) || context.beforeRequest?.()) return undefined;
    const due: PreparedItem[] = [];
    for (const piece of open) if (areAllDue || (await piece.item.needsCall(context))) due.push(piece);
    return context.meter.reserve(needOf(due), context.signal);
  }
}

/** With no feedback there are no turns, and the model is simply asked again. */
function feedbackTurns({ each }: FlowTask, value: Json | undefined, feedback: string): Message[] {
  if (!feedback.trim()) return [];
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return [
    ...(each || value === undefined ? [] : [{ role: 'assistant' as const, text }]),
    { role: 'user', text: feedback },
  ];
}
