import { runs } from '$lib/state/runs.svelte.ts';
import { attemptsOf } from '../../../core/records/summary.ts';

export const forms = { formatted: 'Formatted', raw: 'Raw text', request: 'Exact request' } as const;
export type Form = keyof typeof forms;

/** What the Reply tab and its actions both look at. */
class Shown {
  form = $state<Form>('formatted');
  /** The text of the request view, once it has been made. */
  request = $state('');

  readonly attempts = $derived(attemptsOf(runs.current?.run?.events ?? []));
  readonly live = $derived(runs.current?.standing === 'live' ? runs.live : undefined);

  /** The last reply, or as much of it as has come. */
  readonly reply = $derived.by((): { text: string; reasoning?: string } => {
    return this.attempts.at(-1)?.reply ?? this.live?.draft ?? { text: '' };
  });
}

export const shown = new Shown();
