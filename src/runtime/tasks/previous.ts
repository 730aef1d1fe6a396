import type { Json } from '../../core/base/json.ts';
import { blamesReply } from '../../core/records/outcome.ts';
import { isKnownEvent, type EndEvent, type Run, type ToolEvent } from '../../core/records/run.ts';
import { startOf } from '../../core/records/summary.ts';

type PreviousRun = Pick<Run, 'events' | 'specHash'>;

/** Each list is newest first. */
export interface PreviousRuns {
  /** Runs of the same file, whose results stand for the tasks that ask the same again. */
  earlier?: readonly PreviousRun[];
  /** The run that this one takes up where it ended. */
  previous?: PreviousRun;
  /** The tries at finishing the same work that came before that one. */
  olderTries?: readonly PreviousRun[];
}

export interface Kept {
  value: Json;
  from: NonNullable<EndEvent['from']>;
  /** The tools that were used on the way to it. */
  toolUses: ToolEvent[];
  /** It is of a run that is being resumed. */
  isResumed: boolean;
  /** Since its run, the prompt has been edited and the inputs have not. */
  isBeforeEdit: boolean;
}

/** What a model made of these is no result of the prompt. */
const refusals = ['tool-refused', 'not-sent-again'];

/** The newest result of each task and item in earlier runs, by the hash of what was asked. */
export class PreviousResults {
  readonly #results = new Map<string, Kept | undefined>();

  constructor({ earlier = [], previous, olderTries = [] }: PreviousRuns, specHash: string, inputs: Json) {
    const resumed = previous ? [previous, ...olderTries] : [];
    for (const run of [...resumed, ...earlier].reverse()) {
      const isBeforeEdit =
        run.specHash !== specHash && JSON.stringify(startOf(run.events)?.inputs) === JSON.stringify(inputs);
      this.#read(run, { isResumed: resumed.includes(run), isBeforeEdit });
    }
  }

  /** Running a prompt again uses its tools again, and a later round of a loop is there to get another reply. */
  get(key: string, { usesTools, isLaterRound }: { usesTools: boolean; isLaterRound: boolean }): Kept | undefined {
    const kept = this.#results.get(key);
    return kept?.isResumed || (!isLaterRound && (!usesTools || kept?.isBeforeEdit)) ? kept : undefined;
  }

  #read({ events }: PreviousRun, age: Pick<Kept, 'isResumed' | 'isBeforeEdit'>): void {
    const usesByScope = new Map<string, ToolEvent[]>();
    for (const event of events.filter(isKnownEvent)) {
      const scope = event.scope.join();
      if (event.type === 'start') usesByScope.set(scope, []);
      if (event.type === 'tool') {
        const { type, name, args, result, error } = event;
        usesByScope.get(scope)?.push({ type, name, args, result, error });
      }
      if (event.type !== 'end' || !event.key) continue;
      const { key, status, value = null, from = 'earlier', error } = event;
      const toolUses = from === 'person' ? [] : (usesByScope.get(scope) ?? []);
      const wasRefused = toolUses.some((use) => refusals.includes(use.error?.code ?? ''));
      if (status === 'ok' && !wasRefused) this.#results.set(key, { value, from, toolUses, ...age });
      // An older result would otherwise come back as if the failure were mended.
      else if (wasRefused || blamesReply(error?.code)) this.#results.set(key, undefined);
    }
  }
}
