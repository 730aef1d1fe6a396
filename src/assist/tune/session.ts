// One tuning's candidates, its trials and its record. All its calls share one meter and one cache.

import { hashOf } from '../../core/base/hash.ts';
import { sum } from '../../core/base/numbers.ts';
import type { Problem } from '../../core/base/problem.ts';
import type { Program } from '../../core/compiler/program.ts';
import { isKnownEvent, type EventBody, type RunEvent, type StoredEvent } from '../../core/records/run.ts';
import { eventsOfTrial } from '../../core/records/schemas.ts';
import { trialsOf, type Column, type Trial } from '../../core/records/suite.ts';
import { attemptsOf, uncachedTotalOf } from '../../core/records/summary.ts';
import { candidatesOf, type Candidate } from '../../core/records/tuning.ts';
import type { Workspace } from '../../core/workspace/workspace.ts';
import { Meter } from '../../runtime/call/meter.ts';
import type { Host } from '../../runtime/host.ts';
import { RunPool } from '../../runtime/pool.ts';
import type { Listeners } from '../../runtime/recorder.ts';
import { redact, secretsOf } from '../../runtime/secrets.ts';
import { runSuite } from '../../runtime/suite/run-suite.ts';
import { Suite, type TrialSlot } from '../../runtime/suite/suite.ts';
import { compileProposal, type Proposal } from './proposal.ts';
import type { TaskCase, TuningTask } from './task.ts';

export interface SessionOptions extends Pick<Listeners, 'onProgress'> {
  /** For all of it: candidates, repairs, judges and the teacher. */
  maxCalls: number;
  judge?: string;
  signal?: AbortSignal;
  /** Reads nothing from the cache. */
  fresh?: boolean;
  /** The record so far of a tuning that is taken up again. Nothing in it is asked twice. */
  earlier?: readonly StoredEvent[];
  /** Is given each new event. It never fails. */
  journal?(event: RunEvent): Promise<unknown> | void;
}

/** A candidate while it is being tried. */
export interface Contender extends Proposal {
  index: number;
  parent?: Contender;
  column: Column;
  program: Program;
  workspace: Workspace;
  /** By the id of the case. */
  trials: Map<string, Trial>;
  /** Why it was not tried, or no further. */
  dropped?: string;
}

/** Ends the search from any depth. */
export class Interruption extends Error {
  constructor(readonly problem?: Problem) {
    super(problem?.message ?? 'The tuning was stopped.');
  }
}

/** The cache makes no difference to it, so that a tuning takes the same course however much of it is known. */
export const requestsIn = (events: readonly unknown[]): number =>
  events.filter((event) => (event as StoredEvent).type === 'request').length;

export function sentIn(events: readonly StoredEvent[]): number {
  return attemptsOf(events).filter(({ reply }) => !reply?.cached).length;
}

export class Session {
  readonly events: RunEvent[];
  readonly contenders: Contender[] = [];
  readonly pool: RunPool;
  readonly signal: AbortSignal;
  /** Counted against `maxCalls`. */
  spent = 0;
  /** Of those, how many did not come from the cache. */
  sent = 0;
  readonly #startedAt: number;
  readonly #earlier = new Map<string, Trial>();
  readonly #suites = new Map<Contender, { suite: Suite; slots: Map<string, TrialSlot> }>();
  #saved: Promise<unknown> | void = undefined;

  constructor(
    readonly task: TuningTask,
    readonly options: SessionOptions,
    readonly host: Host,
  ) {
    const { earlier = [], maxCalls, signal = new AbortController().signal } = options;
    this.signal = signal;
    this.events = earlier.filter(isKnownEvent);
    this.#startedAt = host.clock.now() - (earlier.at(-1)?.ms ?? 0);
    const keys = new Map(candidatesOf(earlier).map(({ index, key }) => [index, key]));
    for (const trial of trialsOf(earlier))
      this.#earlier.set(`${keys.get(trial.column)} ${trial.id} ${trial.hash}`, trial);
    const asked = this.events.flatMap((event) =>
      event.type === 'advice' ? [[event.round, event.events] as const] : [],
    );
    const parts = [...Array.from(this.#earlier.values(), ({ events }) => events), ...new Map(asked).values()];
    this.pool = new RunPool(host.clock, new Meter({ maxCalls: maxCalls - sum(parts.map(requestsIn)) }, {}));
  }

  record(body: EventBody): void {
    const stamp = { seq: (this.events.at(-1)?.seq ?? -1) + 1, ms: this.host.clock.now() - this.#startedAt, scope: [] };
    const event = { ...(body.type === 'trial' ? body : redact(body, secretsOf(this.host.connections))), ...stamp };
    this.events.push(event);
    this.#saved = this.options.journal?.(event);
  }

  async add(proposal: Proposal, column: Column, parent?: Contender, dropped?: string): Promise<Contender> {
    const { program, workspace } = await compileProposal(proposal, this.task.program.path, this.task.workspace);
    const error = program.diagnostics.find(({ severity }) => severity === 'error');
    const contender = {
      ...proposal,
      index: this.contenders.length,
      parent,
      column,
      program,
      workspace,
      trials: new Map(),
      dropped: dropped ?? error?.message,
    };
    this.contenders.push(contender);
    this.report(contender);
    return contender;
  }

  /** Records how it stands on the validation cases. */
  report(contender: Contender): void {
    const { index, parent, source, files, reason, column, dropped } = contender;
    const trials = this.trialsOf(contender, this.task.split.validation);
    const candidate: Candidate = {
      ...{ index, parent: parent?.index, key: keyOf(contender), model: column.label, source, files, reason, dropped },
      ...{ passed: passesIn(trials), tried: trials.length, calls: this.spent, ...costOf(trials) },
    };
    const known = candidatesOf(this.events.filter((event) => event.type === 'candidate' && event.index === index))[0];
    if (known?.key === candidate.key && known.tried === candidate.tried) candidate.calls = known.calls;
    // A tuning that is taken up again passes through what it has recorded.
    if (known?.key !== candidate.key || known.tried < candidate.tried || (dropped && !known.dropped))
      this.record({ type: 'candidate', ...candidate });
  }

  /** Those that it has had, of these cases. */
  trialsOf({ trials }: Contender, cases: readonly TaskCase[]): Trial[] {
    return cases.flatMap(({ id }) => trials.get(id) ?? []);
  }

  /** How many calls a case has taken it on average, with repairs and judges. */
  callsPerCase(contender: Contender): number {
    const trials = [...contender.trials.values()];
    if (trials.length === 0) return contender.parent ? this.callsPerCase(contender.parent) : 1;
    return sum(trials.map(({ events }) => requestsIn(events))) / trials.length;
  }

  /** Tries it on those of these cases that it has not had. Throws an `Interruption`. */
  async score(contender: Contender, cases: readonly TaskCase[]): Promise<Trial[]> {
    const { suite, slots } = await this.#suiteOf(contender);
    const key = keyOf(contender);
    const due: TrialSlot[] = [];
    for (const slot of cases.flatMap(({ id }) => (contender.trials.has(id) ? [] : slots.get(id)!))) {
      const earlier = this.#earlier.get(`${key} ${slot.id} ${slot.hash}`);
      if (earlier?.status === 'passed' || earlier?.status === 'failed') this.#take(contender, earlier);
      else due.push({ ...slot, earlier });
    }
    const { maxCalls, fresh, onProgress } = this.options;
    const onTrial = (trial: Trial): void => this.record({ ...trial, type: 'trial', column: contender.index });
    const options = {
      allowance: { maxCalls },
      pool: this.pool,
      signal: this.signal,
      fresh,
      onProgress,
      onTrial,
      persist: async () => void (await this.#saved),
    };
    const made = due.length ? await runSuite(suite, due, options, this.host) : [];
    for (const trial of made) if (trial.status !== 'unfinished') this.#take(contender, trial);
    if (this.signal.aborted) throw new Interruption();
    return this.trialsOf(contender, cases);
  }

  #take(contender: Contender, trial: Trial): void {
    contender.trials.set(trial.id, trial);
    this.spent += requestsIn(trial.events);
    this.sent += sentIn(eventsOfTrial(trial));
  }

  async #suiteOf(contender: Contender): Promise<{ suite: Suite; slots: Map<string, TrialSlot> }> {
    if (!this.#suites.has(contender)) {
      const { program, workspace, column } = contender;
      const suite = new Suite(program, workspace, { columns: [column], repeats: 1, judge: this.options.judge });
      this.#suites.set(contender, { suite, slots: new Map((await suite.slots()).map((slot) => [slot.id, slot])) });
    }
    return this.#suites.get(contender)!;
  }
}

const keyOf = ({ source, files, column }: Contender): string => hashOf([source, files, column.label]).slice(0, 12);

/** A trial with no verdict has not passed, or a prompt could look good by failing to get replies. */
export const passesIn = (trials: readonly Trial[]): number => trials.filter(({ status }) => status === 'passed').length;

/** Of the average case, as if nothing had come from the cache. */
export function costOf(trials: readonly Trial[]): { tokens: number; cost?: number } {
  const { usage, cost } = uncachedTotalOf(trials.map(({ summary }) => summary));
  const cases = trials.length || 1;
  return {
    tokens: Math.round((usage.input + usage.output) / cases),
    cost: cost === undefined ? undefined : cost / cases,
  };
}
