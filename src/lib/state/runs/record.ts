import { Batched } from '$lib/storage/batched.ts';
import type { RunRow } from '$lib/storage/rows.ts';
import { loadRun, removeRuns, saveRun } from '$lib/storage/runs.ts';
import { digestOf } from '../../../core/records/digest.ts';
import type { Run, RunEvent, RunHeader } from '../../../core/records/run.ts';
import { summarize } from '../../../core/records/summary.ts';
import { waitsForPaste, type Replay } from '../../../runtime/call/replay.ts';
import type { RunOptions } from '../../../runtime/run.ts';
import { notices } from '../notices.svelte.ts';
import type { LiveRun } from './live.svelte.ts';
import { whileLocked } from './locks.ts';
import { lookedAway, noteWaiting, waitingIn, type WaitingPlace } from './waiting.ts';

interface Keeping {
  workspaceId: string;
  signal: AbortSignal;
  title?: string;
  /** Where it is taken up again, if it is left waiting for a pasted reply. */
  place?: WaitingPlace;
  /** What a run that was so left had been given. */
  replay?: Replay;
  /** The id of that run, if it is to be removed once this one has all its replies. */
  replaces?: string;
  /** For a run of cases, which sums itself up, and has its own words for a write that failed. */
  own?: { labels(): Pick<RunRow, 'summary' | 'digest'>; onUnsaved(error: unknown): void };
}

/** The run that this tab left waiting there, unless it has ended since. */
export async function waitingRun(workspaceId: string, place: WaitingPlace): Promise<Run | undefined> {
  const id = waitingIn(workspaceId, place);
  const run = id === undefined ? undefined : await loadRun(id);
  if (run && waitsForPaste(run.events)) return run;
  noteWaiting(workspaceId, place);
  return undefined;
}

/** What a run needs in order to be stored and shown. */
export type Recording = Required<Pick<RunOptions, 'header' | 'signal' | 'onEvent' | 'onProgress'>> &
  Pick<RunOptions, 'replay'> & { journal(event: RunEvent): Promise<unknown> };

/** The one way for the page to make a run: under its lock, and stored and shown as it goes. It settles once all is stored. */
export function recordRun<Result>(
  live: LiveRun,
  keeping: Keeping,
  work: (recording: Recording) => Promise<Result>,
): Promise<Result> {
  const { header } = live;
  const keeper = new RunKeeper(header, keeping);
  return whileLocked(header.id, async () => {
    const result = await work({
      ...{ header, signal: keeping.signal, journal: keeper.add, replay: keeping.replay },
      // The verdict shows once it is stored, so that a reload at the sight of it cannot lose it.
      onEvent: (event) => (event.type !== 'end' || event.scope.length > 0) && live.add(event),
      onProgress: (progress) => live.follow(progress),
    });
    await keeper.saved;
    return result;
  });
}

/** Stores a run as it goes. An event takes the place of an earlier one with its `seq`, which makes a checkpoint. */
class RunKeeper {
  /** Settles when all that was added is stored, or could not be. */
  saved: Promise<unknown> = Promise.resolve();
  readonly #runId: string;
  readonly #keeping: Keeping;
  readonly #events = new Map<number, RunEvent>();
  readonly #writes: Batched<number, RunEvent>;
  #hasWarned = false;
  #isPasted = false;

  constructor(header: RunHeader, keeping: Keeping) {
    const { workspaceId, title, own } = (this.#keeping = { ...keeping });
    this.#runId = header.id;
    this.#writes = new Batched((added) => {
      if (own) return saveRun({ ...header, workspaceId, ...own.labels() }, added);
      const events = [...this.#events.values()];
      const has = (type: string): boolean => added.some((event) => event.type === type && event.scope.length === 0);
      const labels = {
        ...(has('start') && title && { title }),
        ...(has('end') && { digest: digestOf({ ...header, events }) }),
      };
      return saveRun({ ...header, workspaceId, summary: summarize(events), ...labels }, added);
    });
  }

  readonly add = (event: RunEvent): Promise<unknown> => {
    if (this.#isPasted && this.#keeping.signal.reason === lookedAway) return this.saved;
    if (event.type === 'request') this.#isPasted = event.model === 'paste';
    this.#events.set(event.seq, event);
    const isEnd = event.type === 'end' && event.scope.length === 0;
    const { replaces, replay } = this.#keeping;
    // By the next thing that it sends, the last reply of the old run is among the events.
    const isSending = event.type === 'request' || (event.type === 'tool' && !!event.key);
    const hasCaughtUp = (isSending || isEnd) && (!replaces || !!replay?.isSpent);
    this.saved = this.#writes
      .add(event.seq, event)
      .then(() => (hasCaughtUp || isEnd ? this.#noteStanding(isEnd, hasCaughtUp) : undefined))
      .catch((error) => {
        if (this.#keeping.own) this.#keeping.own.onUnsaved(error);
        else if (!this.#hasWarned) notices.fail('This run is not saved. Copy its reply to keep it.', error);
        this.#hasWarned = true;
      });
    return this.saved;
  };

  async #noteStanding(hasEnded: boolean, hasCaughtUp: boolean): Promise<void> {
    const { workspaceId, place, replaces } = this.#keeping;
    if (place) noteWaiting(workspaceId, place, this.#isPasted && !hasEnded ? this.#runId : undefined);
    if (!replaces || !hasCaughtUp) return;
    this.#keeping.replaces = undefined;
    await removeRuns([replaces]);
  }
}
