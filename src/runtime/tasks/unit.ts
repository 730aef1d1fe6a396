// One piece of a run's work: a task, or one item of a task.

import { hashOf } from '../../core/base/hash.ts';
import type { Json } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import type { Action, Program } from '../../core/compiler/program.ts';
import type { Prepared } from '../../core/compiler/render.ts';
import { checkValue } from '../../core/contract/check-reply.ts';
import { asksAnything } from '../../core/contract/contract.ts';
import type { EndEvent } from '../../core/records/run.ts';
import { adjusted, type Adjustments } from '../adjust.ts';
import { answer, holdTo, loadTools } from '../answer.ts';
import { chooseModel, type ModelOptions } from '../choice.ts';
import type { RunContext } from '../context.ts';
import type { Outcome } from '../outcome.ts';
import { noModel, taskError } from '../problems.ts';
import { fullModelName } from '../providers/table.ts';
import { samplingOf } from '../providers/exchange.ts';
import type { Turns } from '../turns.ts';
import type { Earlier } from './earlier.ts';

/** What all the tasks of a run share, those of its agents too. */
export interface Shared extends Omit<Adjustments, 'turns'>, ModelOptions {
  earlier: Earlier;
  /** A person carries one conversation at a time. */
  pasting: Turns;
  /** It only finds out which tasks would run: each that needs a call ends as stopped. */
  dry?: boolean;
}

export type Done = Outcome & Pick<EndEvent, 'key' | 'from' | 'grounded'>;

/** These change nothing and cost nothing, and a file may have changed since. */
export const alwaysRun = ['read', 'calculate', 'retrieve'];

export class Unit {
  /** The hash of all that it asks, and of its place in the run. */
  readonly key: string;
  readonly #prepared: Prepared;
  readonly #model?: string;

  /** `place` tells it from others that ask the same. Its numbers are rounds and repeats, from 1. */
  constructor(
    prepared: Prepared,
    private readonly place: (string | number)[],
    private readonly work: { program: Program; action?: Action },
    private readonly shared: Shared,
    { host }: RunContext,
  ) {
    const rendering = adjusted(prepared.rendering, work.action ? { ...shared, system: undefined } : shared);
    const choice = chooseModel(shared, rendering.settings);
    this.#prepared = { ...prepared, rendering };
    this.#model = choice && fullModelName(choice.model, host.connections);
    const asked = work.action
      ? [work.action.name, prepared.args]
      : [this.#model, rendering.messages, samplingOf(rendering.settings), prepared.tools];
    this.key = hashOf([place, asked, rendering.schema, prepared.contract?.rubrics]).slice(0, 32);
  }

  get #isLaterRound(): boolean {
    return this.place.some((part) => typeof part === 'number' && part > 1);
  }

  /** With `turns`, the model is told what to do differently, and nothing earlier is used. */
  async run(context: RunContext, turns?: Message[]): Promise<Done> {
    const error = this.#prepared.rendering.diagnostics.find(({ severity }) => severity === 'error');
    if (error)
      return {
        status: 'failed',
        error: error.rule
          ? { code: error.rule, message: error.message }
          : taskError(`Line ${error.line}: ${error.message}`),
      };
    const { key } = this;
    const kept = turns ? undefined : this.#kept(context);
    if (kept !== undefined) {
      // A case that is taken up again must still know all its calls of tools.
      if (context.standIns)
        for (const use of this.shared.earlier.toolUsesOf(key)) context.recorder.record(context.scope, use);
      return { status: 'ok', value: kept, key, from: 'earlier' };
    }
    if (this.shared.dry && !alwaysRun.includes(this.#tool?.origin === 'builtin' ? this.#tool.name : ''))
      return { status: 'stopped' };
    const own = {
      ...context,
      recall: context.recall.forTask(this.place, this.#isLaterRound || !!turns),
      sent: context.sent.forGo(this.place, (result) => this.#couldUse(result), context.afterTools),
    };
    const answered = await (this.work.action ? this.#call(own) : this.#ask(own, turns));
    return answered.status === 'ok' ? { ...answered, key } : answered;
  }

  /** Checks a value from elsewhere, such as an agent's result, against the task's contract. */
  hold(value: Json, context: RunContext): Promise<Outcome> {
    const { contract, rendering } = this.#prepared;
    return holdTo(contract, value, { model: this.#model ?? '', ...rendering }, context);
  }

  get #tool(): Prepared['tools'][number] | undefined {
    return this.work.program.tools.find(({ name }) => name === this.work.action?.name);
  }

  #kept({ afterTools }: RunContext): Json | undefined {
    const { contract, tools } = this.#prepared;
    const tool = this.#tool;
    const usesTools = !!tool || tools.length > 0;
    if ((usesTools && afterTools) || (tool?.origin === 'builtin' && alwaysRun.includes(tool.name))) return undefined;
    const value = this.shared.earlier.valueOf(this.key, { usesTools, isLaterRound: this.#isLaterRound });
    // A rule with no message is not in the request, and may have changed since.
    return value !== undefined && contract && asksAnything(contract) ? checkValue(value, contract).value : value;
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

  async #ask(context: RunContext, turns?: Message[]): Promise<Outcome> {
    const model = this.#model;
    if (!model) return context.beforeRequest?.() ?? { status: 'failed', error: noModel() };
    const prepared = { ...this.#prepared, rendering: adjusted(this.#prepared.rendering, { turns }) };
    const ask = (): Promise<Outcome> => answer(prepared, model, turns ? 'feedback' : 'prompt', context);
    return model === 'paste' ? this.shared.pasting.take(ask) : ask();
  }
}
