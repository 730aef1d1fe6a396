// One piece of a run's work: a task, or one item of a task.

import { hashOf } from '../../core/base/hash.ts';
import type { Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Action, FlowTask, Program } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { checkReply, checkValue } from '../../core/contract/check-reply.ts';
import { asksAnything } from '../../core/contract/contract.ts';
import { readReply } from '../../core/contract/read/read-reply.ts';
import type { EndEvent, Scope } from '../../core/records/run.ts';
import { promptTokens } from '../../core/text/tokens.ts';
import { answer, holdTo, loadTools } from '../call/answer.ts';
import { chooseModel } from '../call/choose-model.ts';
import { withOverrides } from '../call/overrides.ts';
import type { RunContext } from '../context.ts';
import type { TaskShared } from '../job.ts';
import { failed, type Outcome } from '../outcome.ts';
import { checksFailed, noModel, taskError } from '../problems.ts';
import { samplingOf } from '../providers/exchange.ts';
import { fullModelName } from '../providers/table.ts';
import { Recorder } from '../recorder.ts';
import type { Kept } from './previous.ts';

export type Done = Outcome & Pick<EndEvent, 'key' | 'from' | 'grounded'>;

/** One item of a task, or all of a task that has none. */
export interface PreparedItem {
  item: TaskItem;
  prepared: Prepared;
  place: Scope;
  /** Of an item: how it last ended. */
  done?: Done;
}

export function endEventOf(done: Done): EndEvent {
  const { status, key, from, grounded } = done;
  const ending = done.status === 'ok' ? { value: done.value } : done.status === 'failed' && { error: done.error };
  return { type: 'end', status, ...ending, ...(key && { key }), ...(from && { from }), ...(grounded && { grounded }) };
}

/** These change nothing and cost nothing, and a file may have changed since. */
export const alwaysRun = ['read', 'calculate', 'retrieve'];
const readsFiles = ['read', 'retrieve', 'transcribe'];

export class TaskItem {
  #key?: string;
  readonly #prepared: Prepared;
  readonly #model?: string;

  /** `place` tells it from others that ask the same. Its numbers are rounds and repeats, from 1. */
  constructor(
    prepared: Prepared,
    private readonly place: Scope,
    private readonly work: { program: Program; action?: Action },
    private readonly shared: TaskShared,
    { host }: RunContext,
  ) {
    const rendering = withOverrides(prepared.rendering, work.action ? { ...shared, system: undefined } : shared);
    const choice = chooseModel(shared, rendering.settings);
    this.#prepared = { ...prepared, rendering };
    this.#model = choice && fullModelName(choice.model, host.connections);
  }

  /** The hash of all that it asks, and of its place in the run. */
  get key(): string {
    const { rendering, contract, args, tools } = this.#prepared;
    const { action } = this.work;
    const asked = action
      ? [action.name, args]
      : [this.#model, rendering.messages, samplingOf(rendering.settings), tools];
    return (this.#key ??= hashOf([this.place, asked, rendering.schema, contract?.rubrics]).slice(0, 32));
  }

  /** Why it may not be sent, if it may not. */
  get refusal(): Problem | undefined {
    const error = this.#prepared.rendering.diagnostics.find(({ severity }) => severity === 'error');
    if (!error) return undefined;
    return error.rule
      ? { code: error.rule, message: error.message }
      : taskError(`Line ${error.line}: ${error.message}`);
  }

  get promptTokens(): number {
    return promptTokens(this.#prepared.rendering.messages);
  }

  get #isLaterRound(): boolean {
    return this.place.some((part) => typeof part === 'number' && part > 1);
  }

  /** With `turns`, the model is told what to do differently, and nothing earlier is used. */
  async run(context: RunContext, turns?: Message[]): Promise<Done> {
    if (this.refusal) return failed(this.refusal);
    const { key } = this;
    const kept = turns ? undefined : await this.#kept(context);
    if (kept) {
      // The next run must know what it read too, and a case that is taken up again all its calls of tools.
      const uses = kept.toolUses.filter(({ name }) => context.standIns || readsFiles.includes(name));
      for (const use of uses) context.recorder.record(context.scope, use);
      return { status: 'ok', value: kept.value, key, from: kept.from };
    }
    if (this.shared.dry && !alwaysRun.includes(this.#tool?.origin === 'builtin' ? this.#tool.name : ''))
      return { status: 'stopped' };
    const own = {
      ...context,
      reuse: context.reuse.forTask(this.place, this.#isLaterRound || !!turns),
      sent: context.sent.forGo(this.place, (result) => this.#couldUse(result), context.afterTools),
    };
    return { ...(await (this.work.action ? this.#call(own) : this.ask(own, turns && 'feedback', turns))), key };
  }

  /** Whether neither an earlier run nor the cache would answer it. It sends and records nothing. */
  async needsCall(context: RunContext): Promise<boolean> {
    if (this.refusal || (await this.#kept(context))) return false;
    if (this.work.action) return !Object.hasOwn(context.standIns ?? {}, this.work.action.name);
    const { status } = await this.ask({
      ...context,
      recorder: new Recorder(context.host.clock, [], {}),
      reuse: context.reuse.forTask(this.place, this.#isLaterRound),
      hooks: undefined,
      beforeRequest: () => ({ status: 'stopped' }),
    });
    return status === 'stopped';
  }

  /** Checks a value from elsewhere, such as an agent's result, against the task's contract. */
  hold(value: Json, context: RunContext): Promise<Outcome> {
    const { contract, rendering } = this.#prepared;
    return holdTo(contract, value, { model: this.#model ?? '', ...rendering }, context);
  }

  get #tool(): Prepared['tools'][number] | undefined {
    return this.work.program.tools.find(({ name }) => name === this.work.action?.name);
  }

  async #kept(context: RunContext): Promise<Kept | undefined> {
    const { contract, tools } = this.#prepared;
    const tool = this.#tool;
    const usesTools = !!tool || tools.length > 0;
    if ((usesTools && context.afterTools) || (tool?.origin === 'builtin' && alwaysRun.includes(tool.name)))
      return undefined;
    const kept = this.shared.previous.get(this.key, { usesTools, isLaterRound: this.#isLaterRound });
    if (!kept) return undefined;
    for (const use of kept.toolUses.filter(({ name }) => readsFiles.includes(name))) {
      // What a search or a transcript would give now cannot be known without paying for it.
      const stands = use.name === 'read' ? await (await loadTools()).readsTheSame(use, context) : kept.isResumed;
      if (!stands) return undefined;
    }
    // A rule with no message is not in the request, and may have changed since.
    const { value } = contract && asksAnything(contract) ? checkValue(kept.value, contract) : kept;
    return value === undefined ? undefined : { ...kept, value };
  }

  /** A `@call` whose result was refused is there to get another. */
  #couldUse(result: Json): boolean {
    const { contract } = this.#prepared;
    return !this.work.action || !contract || !asksAnything(contract) || !checkValue(result, contract).problems.length;
  }

  async #call(context: RunContext): Promise<Outcome> {
    const { args, rendering } = this.#prepared;
    const used = await (
      await loadTools()
    ).useTool(this.#tool!, args, { ...rendering.settings, model: this.#model }, context);
    if (used.status === 'failed') return { status: 'failed', error: used.error };
    return used.status === 'ok' ? this.hold(used.value, context) : used;
  }

  async ask(context: RunContext, why = 'prompt', turns?: Message[]): Promise<Outcome> {
    const model = this.#model;
    if (!model) return context.beforeRequest?.() ?? { status: 'failed', error: noModel() };
    const prepared = { ...this.#prepared, rendering: withOverrides(this.#prepared.rendering, { turns }) };
    const ask = (): Promise<Outcome> => answer(prepared, model, why, context);
    return model === 'paste' ? this.shared.pasting.run(ask) : ask();
  }
}

/** A task's output from a text that a case or the person gave. That of a task with `@each` is a JSON list. */
export function readGiven(text: string, task: FlowTask, whole: Prepared, pieces: { prepared: Prepared }[]): Done {
  const failed = (problems: Problem[]): Done => ({ status: 'failed', error: checksFailed(problems, 0) });
  const { contract } = whole;
  if (!contract) return failed(whole.rendering.diagnostics);
  const isData = task.each || (task.action && contract.form === 'text' && contract.type.kind !== 'string');
  const loose = isData ? readReply(text, task.each ? { type: 'array' } : {}) : undefined;
  if (!task.each) {
    const { value, problems } = loose?.ok ? checkValue(loose.value, contract) : checkReply(text, contract);
    return value === undefined ? failed(problems) : { status: 'ok', value };
  }
  if (!loose?.ok) return failed(loose?.problems ?? []);
  const checks = (loose.value as Json[]).map((item, index) =>
    checkValue(item, pieces[index]?.prepared.contract ?? contract),
  );
  const problems = checks.flatMap((check) => check.problems);
  return problems.length ? failed(problems) : { status: 'ok', value: checks.map(({ value }) => value ?? null) };
}
