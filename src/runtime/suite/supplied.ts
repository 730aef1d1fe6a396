// A run of cases as a link carries it: its versions and its replies, and no verdict. Whoever opens it works those out.

import { hashOf } from '../../core/base/hash.ts';
import { limits } from '../../core/base/limits.ts';
import { Refusal } from '../../core/base/refusal.ts';
import { identitiesOf } from '../../core/cases/identity.ts';
import type { Program } from '../../core/compiler/program.ts';
import type { Events } from '../../core/records/event-schemas.ts';
import type { Results } from '../../core/records/grid.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import { isKnownEvent, stamped, type Run, type RunHeader } from '../../core/records/run.ts';
import { eventsOfTrial } from '../../core/records/schemas.ts';
import { planOf, trialKey, type Trial } from '../../core/records/suite.ts';
import { attemptsOf, startOf } from '../../core/records/summary.ts';
import { count } from '../../core/text/figures.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import type { Call, CallOutcome } from '../call/call-types.ts';
import { adaptationOf, replay, type CallSite, type ReplyReuse } from '../call/reply-reuse.ts';
import { failed } from '../outcome.ts';
import { samplingOf } from '../providers/exchange.ts';
import { runOffline } from './rescore.ts';
import { Suite } from './suite.ts';

type SuppliedCase = Events['replies']['cases'][number];
type SuppliedTrial = SuppliedCase['trials'][number];

const inputsHash = (inputs: unknown): string => hashOf(inputs).slice(0, 6);

function suppliedTrialOf(trial: Trial, usualModel: string | undefined): SuppliedTrial {
  const replies = attemptsOf(eventsOfTrial(trial)).flatMap(({ request, reply }) => {
    if (!reply || (reply.error ? !blamesReply(reply.error.code) : /^(stopped|partial)$/.test(reply.finish))) return [];
    const { text, error, toolCalls, saved = reply, tookMs = reply.ms - request.ms } = reply;
    return {
      text,
      error,
      toolCalls,
      usage: saved.usage,
      cost: saved.cost && Number(saved.cost.toPrecision(8)),
      tookMs,
      ...(request.scope.length > 0 && { scope: request.scope.join() }),
      ...(request.model !== usualModel && { model: request.model }),
      ...(request.schema !== undefined && { structured: true }),
    };
  });
  return {
    column: trial.column,
    repeat: trial.repeat,
    replies,
    error: trial.status === 'error' ? trial.problems[0] : undefined,
  };
}

/** Each column must name its version. Only the trials of cases that the prompt still has, with the same inputs, go along. */
export function toSupplied({ plan, trials }: Results, header: RunHeader, program: Program): Run {
  const cases = new Map<string, SuppliedCase>();
  const now = new Map(identitiesOf(program).map(({ id }, index) => [id, program.cases[index]!]));
  for (const trial of trials) {
    const tried = now.get(trial.id);
    const inputs = tried && inputsHash(tried.inputs);
    if (!tried || inputs !== inputsHash(startOf(eventsOfTrial(trial))?.inputs ?? null)) continue;
    // A row's id is made of its inputs already.
    if (!cases.has(trial.id)) cases.set(trial.id, { id: trial.id, ...(!tried.row && { inputs }), trials: [] });
    cases.get(trial.id)!.trials.push(suppliedTrialOf(trial, plan.columns[trial.column]?.model));
  }
  const { columns, repeats, judge, baseline } = plan;
  const bodies = [
    { type: 'plan', columns, repeats, judge, baseline },
    { type: 'replies', cases: [...cases.values()] },
  ];
  return JSON.parse(JSON.stringify({ ...header, events: stamped(bodies) }));
}

/** Answers each call with the next reply of its task or judge. Requests are not compared, as a later release may word its own anew. */
class SuppliedReplies implements ReplyReuse {
  readonly isFresh = false;
  readonly #left: SuppliedTrial['replies'];

  constructor(private readonly trial: SuppliedTrial | undefined) {
    this.#left = [...(trial?.replies ?? [])];
  }

  forTask(): ReplyReuse {
    return this;
  }

  async answer(call: Call, context: CallSite): Promise<CallOutcome | undefined> {
    const at = this.#left.findIndex(({ scope = '' }) => scope === context.scope.join());
    if (at < 0) return this.trial?.error && failed(this.trial.error);
    const {
      text,
      error,
      toolCalls,
      usage,
      cost,
      tookMs,
      model = call.model,
      structured,
    } = this.#left.splice(at, 1)[0]!;
    const { why, messages, settings } = call;
    const schema = structured ? adaptationOf(call, model)?.schema : undefined;
    const request = { type: 'request' as const, why, model, messages, settings: samplingOf(settings), schema };
    const finish = error ? 'error' : 'stop';
    return replay(
      { request, reply: { type: 'reply', text, finish, error, toolCalls, usage, cost, tookMs } },
      call,
      context,
    );
  }
}

/** Tries the prompt's cases on the replies that came with it. A column that is of the prompt as it is has no version. Throws a `Refusal`. */
export async function checkSupplied({ events }: Run, program: Program, workspace: Workspace): Promise<Results> {
  const { columns = [], repeats = 1, judge, baseline } = planOf(events) ?? {};
  if (columns.length > 2 * limits.columns || program.cases.length * columns.length * repeats > limits.pageTrials)
    throw new Refusal(
      `The results that came with this are past the limit of ${count(limits.pageTrials, 'trial')} or ${2 * limits.columns} columns.`,
    );
  const suite = new Suite(program, workspace, { columns, repeats, judge });
  const cases = events.filter(isKnownEvent).flatMap((event) => (event.type === 'replies' ? event.cases : []));
  const known = new Map(
    cases.flatMap(({ id, inputs, trials }) => trials.map((trial) => [trialKey({ id, ...trial }), { inputs, trial }])),
  );
  // A column from an earlier run may have had fewer repeats.
  const begun = new Set(Array.from(known.values(), ({ trial }) => `${trial.column} ${trial.repeat}`));
  const slots = (await suite.slots()).filter(({ column, repeat }) => repeat === 0 || begun.has(`${column} ${repeat}`));
  const trials = await runOffline(suite, slots, {
    replies(slot) {
      const { inputs, trial } = known.get(trialKey(slot)) ?? {};
      return new SuppliedReplies(!inputs || inputs === inputsHash(slot.tried.inputs) ? trial : undefined);
    },
  });
  const isCurrent = (column: number): boolean => suite.promptOf({ column }).specHash === program.specHash;
  const own = columns.map((column, index) => (isCurrent(index) ? { ...column, version: undefined } : column));
  return { plan: { columns: own, repeats, judge, baseline }, trials };
}
