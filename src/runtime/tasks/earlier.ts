import type { Json } from '../../core/base/json.ts';
import { isKnownEvent, type Run, type ToolEvent } from '../../core/records/run.ts';
import { startOf } from '../../core/records/summary.ts';

export interface EarlierOptions {
  /** A run of the same file, whose results stand for the tasks that ask the same again. */
  previous?: Pick<Run, 'events' | 'specHash'>;
  /** This run takes that one up where it ended. */
  resume?: boolean;
}

/** The results of an earlier run, by the hash of what was asked. */
export class Earlier {
  readonly #values = new Map<string, Json>();
  readonly #toolUses = new Map<string, ToolEvent[]>();
  readonly #resumes: boolean;
  /** The prompt has been edited, and nothing else has changed. */
  readonly #isEdit: boolean;

  constructor({ previous, resume = false }: EarlierOptions, specHash: string, inputs: Json) {
    const events = previous?.events ?? [];
    this.#resumes = resume;
    this.#isEdit =
      previous?.specHash !== specHash && JSON.stringify(startOf(events)?.inputs) === JSON.stringify(inputs);
    const usesByScope = new Map<string, ToolEvent[]>();
    for (const event of events.filter(isKnownEvent)) {
      const scope = event.scope.join();
      if (event.type === 'start') usesByScope.set(scope, []);
      if (event.type === 'tool') {
        const { type, name, args, result, error } = event;
        usesByScope.get(scope)?.push({ type, name, args, result, error });
      }
      if (event.type !== 'end' || !event.key || event.status !== 'ok') continue;
      this.#values.set(event.key, event.value ?? null);
      this.#toolUses.set(event.key, usesByScope.get(scope) ?? []);
    }
  }

  /** The tools that were used on the way to a result. */
  toolUsesOf(key: string): ToolEvent[] {
    return this.#toolUses.get(key) ?? [];
  }

  /** Running a prompt again uses its tools again, and a later round of a loop is there to get another reply. */
  valueOf(key: string, { usesTools, isLaterRound }: { usesTools: boolean; isLaterRound: boolean }): Json | undefined {
    return this.#resumes || (!isLaterRound && (!usesTools || this.#isEdit)) ? this.#values.get(key) : undefined;
  }
}
