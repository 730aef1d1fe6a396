import { hashOf } from '../../core/base/hash.ts';
import { own, type Json, type JsonObject } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import { Reporter } from '../../core/base/reporter.ts';
import type { Action, FlowTask, Program } from '../../core/compiler/program.ts';
import { prepare, type Prepared, type Surroundings } from '../../core/compiler/render.ts';
import { bindOutput } from '../../core/compiler/rendering/focus.ts';
import { Evaluator, unknown, type Values } from '../../core/expression/evaluate.ts';
import { Names } from '../../core/expression/scope.ts';
import type { Answer } from '../answer.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import { inTask, missingInputs, taskError } from '../problems.ts';
import { Turns } from '../turns.ts';
import { Earlier, type EarlierOptions } from './earlier.ts';
import { readGiven } from './given.ts';
import { outputOf, schedule, type Performer, type Settled, type Start } from './schedule.ts';
import { Unit, type Done, type Shared } from './unit.ts';

/** More than there are lanes, and few enough that Stop or the cap leaves most of a long list untouched. */
const itemsAtOnce = 16;

/** A prompt with its inputs, as the file that is run or as an agent. */
export interface Job {
  program: Program;
  inputs: JsonObject;
  surroundings: Surroundings;
  /** Where it stands in the whole run. */
  place: (string | number)[];
  /** In a case: the raw replies that it gives for tasks. */
  replies?: Record<string, string>;
}

/** With each task's output, and the checks that the result failed, if that is why. */
export type FlowAnswer = Answer & { from?: 'earlier'; outputs: Map<string, Json>; problems?: Problem[] };

export function sharedBy(
  { program, inputs }: Job,
  options: Omit<Shared, 'earlier' | 'pasting'> & EarlierOptions,
): Shared {
  const { model, defaultModel, settings, profile, system, dry, previous, resume } = options;
  const earlier = new Earlier({ previous, resume }, program.specHash, inputs);
  return { model, defaultModel, settings, profile, system, dry, earlier, pasting: new Turns() };
}

/** Runs the tasks of a file, and holds its result to the file's own contract. */
export async function runFlow(job: Job, whole: Prepared, shared: Shared, context: RunContext): Promise<FlowAnswer> {
  const { program, surroundings } = job;
  const { tasks, result } = program.flow!;
  const here = { ...context, where: { ...context.where, path: program.path } };
  const performer = new TaskPerformer(job, shared, here);
  const results = await schedule(program.flow!, performer);
  const outputs = new Map(Array.from(results, ([id, settled]) => [id, outputOf(settled)]));
  const inOrder = Array.from(tasks.keys(), (id): Settled => results.get(id) ?? { status: 'held' });
  const failure = inOrder.find((settled) => settled.status === 'failed');
  if (failure && !context.signal.aborted) return { ...failure, outputs };
  if (failure || inOrder.some(({ status }) => status === 'held')) return { status: 'stopped', outputs };

  const values: Values = new Names(whole.contract?.values);
  for (const [id, output] of outputs) bindOutput(values, id, output);
  const last = [...tasks.keys()].findLast((id) => id !== 'END' && results.get(id)?.status === 'ok') ?? 'END';
  const reporter = new Reporter();
  const value = result
    ? reporter.attempt(() => new Evaluator(program.source, surroundings.regex).evaluate(result, values))
    : (outputs.get(last) ?? null);
  if (value === undefined || value === unknown)
    return {
      status: 'failed',
      error: taskError(`\`@result\` has no value. ${reporter.errorAt(0)?.message ?? ''}`),
      outputs,
    };
  const from = performer.hasWorked ? undefined : 'earlier';
  if (shared.dry) return { status: 'ok', value, outputs, from };
  return { ...(await new Unit(whole, job.place, { program }, shared, context).hold(value, context)), outputs, from };
}

/** One item of a task, or all of a task that has none. */
interface Piece {
  unit: Unit;
  prepared: Prepared;
  place: Job['place'];
}

class TaskPerformer implements Performer {
  /** Some task was not taken from an earlier run. */
  hasWorked = false;
  readonly #stepping = new Turns();

  constructor(
    private readonly job: Job,
    private readonly shared: Shared,
    private readonly context: RunContext,
  ) {}

  skip({ id }: FlowTask): void {
    this.context.recorder.record([...this.context.scope, id], { type: 'end', status: 'skipped' });
  }

  perform(start: Start): Promise<Settled> {
    const steps = this.context.host.ask.review && this.context.scope.length === 0;
    return steps ? this.#stepping.take(() => this.#perform(start, true)) : this.#perform(start, false);
  }

  get #isOver(): boolean {
    return this.context.signal.aborted || this.context.meter.isClosed;
  }

  async #perform(start: Start, steps: boolean): Promise<Settled> {
    if (this.context.signal.aborted) return { status: 'held' };
    const { program, inputs, surroundings, replies = {} } = this.job;
    const { task } = start;
    // A signal of its own, as Node warns of one with more than ten listeners.
    const context = {
      ...this.context,
      scope: [...this.context.scope, task.id],
      signal: AbortSignal.any([this.context.signal]),
    };
    const whole = prepare(program, inputs, surroundings, start);
    const pieces = this.#piecesOf(start, whole, context);
    const key = pieces.length === 1 && !task.each ? pieces[0]!.unit.key : hashOf(pieces.map(({ unit }) => unit.key));

    const settle = (done: Done): Settled => {
      const { problem, ...route } = done.status === 'ok' ? whole.route(done.value) : { problem: undefined };
      const ending: Done = problem ? { status: 'failed', error: taskError(problem) } : done;
      context.recorder.record(context.scope, { type: 'end', ...ending, ...('next' in route && { next: route.next }) });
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
      this.hasWorked ||= done.from !== 'earlier';
      if (done.status === 'ok' && !context.patient) await context.recall.keep();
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
      if (review.action === 'retry') settled = await attempt(feedbackTurns(task, shown.value, review.feedback));
      else if (review.action === 'edit') {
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

  #piecesOf(start: Start, whole: Prepared, context: RunContext): Piece[] {
    const { program, inputs, surroundings } = this.job;
    const { task, rounds } = start;
    const work = { program, action: task.action };
    const pieceOf = (prepared: Prepared, ...rest: Job['place']): Piece => {
      const place = [...this.job.place, task.id, ...rounds, ...rest];
      return { prepared, place, unit: new Unit(prepared, place, work, this.shared, context) };
    };
    if (!task.each || !whole.items) return [pieceOf(whole)];
    const repeats = new Map<string, number>();
    return whole.items.map((value, index) => {
      const text = JSON.stringify(value);
      const repeat = repeats.set(text, (repeats.get(text) ?? 0) + 1).get(text)!;
      // By what it is and not by its index, so that an item keeps its result when the list around it changes.
      return pieceOf(
        prepare(program, inputs, surroundings, { ...start, item: { value, index } }),
        hashOf(text),
        repeat,
      );
    });
  }

  async #work(
    task: FlowTask,
    whole: Prepared,
    pieces: Piece[],
    key: string,
    context: RunContext,
    turns?: Message[],
  ): Promise<Done> {
    const run = (piece: Piece, here: RunContext): Promise<Done> =>
      task.action?.program ? this.#runAgent(task.action, piece, here) : piece.unit.run(here, turns);
    const isSingle = !task.each || !whole.items;
    // Only the person's own edit has this key, where a task has items or an agent.
    const edited =
      turns || (isSingle && !task.action?.program)
        ? undefined
        : this.shared.earlier.valueOf(key, { usesTools: true, isLaterRound: true });
    if (edited !== undefined) return { status: 'ok', value: edited, key, from: 'earlier' };
    if (isSingle) return run(pieces[0]!, context);

    const results: (Done | undefined)[] = pieces.map(() => undefined);
    const queue = pieces.entries();
    const worker = async (): Promise<void> => {
      const signal = AbortSignal.any([context.signal]);
      for (const [index, piece] of queue) {
        if (this.#isOver) return;
        const scope = [...context.scope, index];
        context.recorder.record(scope, { type: 'start', inputs: {} });
        context.recorder.record(scope, {
          type: 'end',
          ...(results[index] = await run(piece, { ...context, scope, signal })),
        });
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

  async #runAgent({ program, args }: Action, { unit, prepared, place }: Piece, context: RunContext): Promise<Done> {
    const error = prepared.rendering.diagnostics.find(({ severity }) => severity === 'error');
    if (error) return { status: 'failed', error: taskError(`Line ${error.line}: ${error.message}`) };
    // A path is written out. Any other value is the document's text already.
    const documentsAsText = args.flatMap(({ name, value }) =>
      value.kind === 'literal' || (value.kind === 'list' && value.items.every(({ kind }) => kind === 'literal'))
        ? []
        : name,
    );
    const job = {
      program: program!,
      inputs: prepared.args,
      surroundings: { ...this.job.surroundings, documentsAsText },
      place,
    };
    const whole = prepare(job.program, job.inputs, job.surroundings);
    const { missing, diagnostics } = whole.rendering;
    if (missing.length) return { status: 'failed', error: missingInputs(missing) };
    // The calling task's settings count where the agent has none.
    const shared = { ...this.shared, profile: { ...this.shared.profile, ...prepared.rendering.settings } };
    const here = { ...context, where: { ...context.where, path: job.program.path } };
    const done: Done =
      job.program.flow && diagnostics.every(({ severity }) => severity !== 'error')
        ? withoutOutputs(await runFlow(job, whole, shared, here))
        : await new Unit(whole, [...place, 'agent'], { program: job.program }, shared, here).run(here);
    if (done.status !== 'ok' || this.shared.dry) return done;
    const held = await unit.hold(done.value, context);
    return held.status === 'ok' ? { ...done, value: held.value } : withoutOutputs(held);
  }
}

export function withoutOutputs(answer: Done): Done {
  if (answer.status === 'ok') return { status: 'ok', value: answer.value, ...(answer.from && { from: answer.from }) };
  return answer.status === 'failed' ? { status: 'failed', error: answer.error } : { status: 'stopped' };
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
