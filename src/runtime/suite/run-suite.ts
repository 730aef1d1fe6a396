import { once } from '../../core/base/once.ts';
import type { Problem } from '../../core/base/problem.ts';
import { isOutcomeUnknown, type RunEvent } from '../../core/records/run.ts';
import { eventsOfTrial } from '../../core/records/schemas.ts';
import type { Trial } from '../../core/records/suite.ts';
import { Meter, type Allowance } from '../call/meter.ts';
import type { ReplyReuse } from '../call/reply-reuse.ts';
import { createContext, type RunContext } from '../context.ts';
import type { Host } from '../host.ts';
import { sharedBy } from '../job.ts';
import type { NotOk } from '../outcome.ts';
import { RunPool } from '../pool.ts';
import { noModel, notSent } from '../problems.ts';
import { fullModelName } from '../providers/table.ts';
import type { Listeners } from '../recorder.ts';
import { redact } from '../secrets.ts';
import { transcribeInputs } from '../speech/inputs.ts';
import { carriedOver, SentCalls } from '../tools/sent.ts';
import { memoryStore } from '../tools/tool.ts';
import { CaseReplies } from './case-replies.ts';
import { openingsOf } from './openings.ts';
import { unbegunTrialOf, type Suite, type TrialSlot } from './suite.ts';
import { converse, jobOf, trialOf } from './trial.ts';

/** More than there are lanes, so that those waiting to retry leave none idle. A person who pastes finishes one first. */
const trialsAtOnce = 32;
/** After this many errors in a row, a column sends no more. */
const errorsToHalt = 12;
/** Trials that wait for nothing would otherwise keep a page from drawing. */
const longestTurnMs = 30;

export interface SuiteOptions extends Pick<Listeners, 'onProgress'> {
  /** A `cap` is for all the trials together, and `maxCalls` for each. */
  allowance: Allowance;
  /** To share a meter and rate limiters with other runs. */
  pool?: RunPool;
  signal?: AbortSignal;
  /** Takes nothing from the cache. */
  fresh?: boolean;
  /** Sends nothing: a trial that would need a call stays unfinished. */
  offline?: boolean;
  /** Where a trial's replies come from, in place of its earlier ones and the cache. */
  replies?(slot: TrialSlot): ReplyReuse;
  /** Is given each trial as it ends, and before that whenever it holds a reply that would be lost. */
  onTrial?(trial: Trial, hasEnded: boolean): void;
  /** Settles once all that `onTrial` was given is stored. */
  persist?(): Promise<unknown>;
}

/** Tries these slots, and gives a trial for each, in the same order. One that Stop kept from beginning is `unfinished`. */
export async function runSuite(
  suite: Suite,
  slots: readonly TrialSlot[],
  options: SuiteOptions,
  host: Host,
): Promise<Trial[]> {
  const run = new SuiteRun(suite, slots, options, host);
  const trials = new Map<TrialSlot, Trial>();
  const work = suite.plan.columns.flatMap(({ model }, column) => {
    const queue = slots.filter((slot) => slot.column === column).values();
    return Array.from({ length: model === 'paste' ? 1 : trialsAtOnce }, async () => {
      for (const slot of queue) {
        await run.giveWay();
        if (run.isOver) return;
        trials.set(slot, await run.try(slot));
      }
    });
  });
  await Promise.all(work);
  return slots.map((slot) => trials.get(slot) ?? slot.earlier ?? unbegunTrialOf(slot));
}

/** What the trials of one run share. */
class SuiteRun {
  readonly #signal: AbortSignal;
  readonly #pool: RunPool;
  /** Each column's errors since its last verdict. */
  readonly #errors: Problem[][];
  readonly #openings: RunContext['openings'][];
  #turnEnds = 0;

  constructor(
    private readonly suite: Suite,
    slots: readonly TrialSlot[],
    private readonly options: SuiteOptions,
    private readonly host: Host,
  ) {
    this.#signal = options.signal ?? new AbortController().signal;
    const { allowance, pool } = options;
    this.#pool = pool ?? new RunPool(host.clock, 'cap' in allowance ? new Meter(allowance, host.ask) : undefined);
    this.#errors = suite.plan.columns.map(() => []);
    this.#openings = suite.plan.columns.map((_, column) =>
      once(() =>
        openingsOf(
          suite,
          slots.filter((slot) => slot.column === column),
        ),
      ),
    );
  }

  get isOver(): boolean {
    return this.#signal.aborted || !!this.#pool.meter?.isDeclined;
  }

  async giveWay(): Promise<void> {
    const { clock } = this.host;
    if (clock.now() < this.#turnEnds) return;
    await clock.sleep(0, AbortSignal.any([this.#signal]));
    this.#turnEnds = clock.now() + longestTurnMs;
  }

  async try(slot: TrialSlot): Promise<Trial> {
    let begun = await this.suite.begin(slot);
    const model = begun.model && fullModelName(begun.model, this.host.connections);
    const report = (hasEnded: boolean, unanswered?: NotOk): Trial => {
      const { events, secrets } = context.recorder;
      const trial = redact(trialOf(slot, begun.check, events, unanswered), secrets);
      this.options.onTrial?.(trial, hasEnded);
      return trial;
    };
    const sent = carriedOver(slot.earlier && eventsOfTrial(slot.earlier), true);
    const context: RunContext = {
      ...this.#contextFor(slot, model, () => report(false)),
      sent: new SentCalls([...sent]),
    };
    context.recorder.record([], { type: 'start', inputs: slot.tried.inputs, ...(sent.length > 0 && { sent }) });
    const heard = await transcribeInputs(
      begun,
      {
        awaited: ({ check, prepared }) => (check.status === 'needs-model' ? prepared.rendering.untranscribed : []),
        refill: (workspace) => this.suite.begin(slot, workspace),
        callSettings: { ...begun.prepared.rendering.settings, model },
      },
      context,
    );
    for (const use of heard.uses) context.recorder.record([], use);
    begun = heard.filled;
    const job = jobOf(begun.check, this.suite.promptOf(slot), slot.tried);
    const { earlier } = slot;
    const shared = sharedBy(job, {
      ...this.suite.optionsOf(slot),
      // A batch's replies are checked under the model that they name, which is never called.
      defaultModel: job.program.flow ? undefined : (earlier?.summary.model ?? undefined),
      previous: earlier && { specHash: job.program.specHash, events: eventsOfTrial(earlier) },
    });
    context.where.workspace = begun.check.workspace;
    let unanswered = heard.unanswered ?? (await converse(begun.check, job, shared, context));
    // What the cap kept from being sent is not an error, and can be resumed.
    if (unanswered && this.#pool.meter?.isDeclined) unanswered = { status: 'stopped' };

    const errors = this.#errors[slot.column]!;
    if (unanswered?.status === 'failed') errors.push(unanswered.error);
    else if (context.recorder.events.some((event) => event.type === 'reply' && !event.cached)) errors.length = 0;
    return report(true, unanswered);
  }

  #contextFor(slot: TrialSlot, model: string | undefined, checkpoint: () => void): RunContext {
    const { allowance, fresh, onProgress } = this.options;
    const { repeats, judge } = this.suite.plan;
    const program = this.suite.promptOf(slot);
    // A trial is stored whole, so of its events only a call that must not be sent twice is worth a write of its own.
    const journal = async (event: RunEvent): Promise<void> => {
      if (event.type !== 'tool' || !isOutcomeUnknown(event)) return;
      checkpoint();
      await this.options.persist?.();
    };
    // A signal of its own, as Node warns of one with more than ten listeners.
    const signal = AbortSignal.any([this.#signal]);
    const own = createContext({ allowance, onProgress, journal, signal, pool: this.#pool }, this.host);
    const isFresh = !!(fresh || this.suite.plan.fresh) || repeats > 1;
    return {
      ...own,
      reuse:
        this.options.replies?.(slot) ??
        new CaseReplies(this.host, [slot.id, slot.repeat], isFresh, slot.earlier && eventsOfTrial(slot.earlier)),
      judge: judge && fullModelName(judge, this.host.connections),
      openings: this.#openings[slot.column],
      unattended: true,
      standIns: slot.tried.standIns?.tools ?? {},
      // A test must not change what real runs keep.
      store: memoryStore(),
      where: { path: program.path, workspace: this.suite.workspace },
      beforeRequest: () => {
        if (own.recorder.events.some(({ type }) => type === 'reply')) checkpoint();
        if (this.options.offline) return { status: 'stopped' };
        return model || program.flow ? this.#halt(slot.column) : { status: 'failed', error: noModel() };
      },
    };
  }

  #halt(column: number): NotOk | undefined {
    const cause = this.#errors[column]![errorsToHalt - 1];
    return cause && { status: 'failed', error: notSent(cause) };
  }
}
