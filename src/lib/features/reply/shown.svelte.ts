import { runs } from '$lib/state/runs/runs.svelte.ts';
import { SvelteMap } from 'svelte/reactivity';
import { withReplacements, type WordHint } from '../../../core/contract/terms.ts';
import { endOf, hasTasks, ownAttempts, startOf } from '../../../core/records/summary.ts';
import { valueFormats, valueText, type ValueFormat } from '../../../runtime/value-text.ts';

export type Form = 'formatted' | 'raw' | 'request' | ValueFormat;

/** What the Reply tab and its actions both look at. */
class Shown {
  wanted = $state<Form>('formatted');
  /** The text of the request view, once it has been made. */
  request = $state('');

  readonly #events = $derived(runs.current?.run?.events ?? []);
  readonly attempts = $derived(ownAttempts(this.#events));
  /** The conversation between the prompt and the last reply. */
  readonly turns = $derived(startOf(this.#events)?.turns ?? []);
  readonly live = $derived(runs.current?.standing === 'live' ? runs.live : undefined);

  readonly hasTasks = $derived(!!this.live?.hasTasks || hasTasks(this.#events));

  readonly hasReply = $derived(this.attempts.some(({ reply }) => reply?.text.trim()));

  /** The last reply, or as much of it as has come. */
  readonly reply = $derived.by((): { text: string; reasoning?: string } => {
    return this.attempts.at(-1)?.reply ?? this.live?.arriving ?? { text: '' };
  });

  /** What checking the last reply found. */
  readonly check = $derived(this.attempts.at(-1)?.check);
  readonly replacements = new SvelteMap<WordHint, string>();
  /** The run's result, with the words that the person has replaced. */
  readonly result = $derived.by(() => {
    const value = endOf(this.#events)?.value;
    return value !== undefined && this.replacements.size > 0 ? withReplacements(value, this.replacements) : value;
  });
  readonly value = $derived(this.check?.problems.length === 0 ? this.result : undefined);
  readonly isData = $derived(
    this.hasTasks
      ? this.result !== undefined && typeof this.result !== 'string'
      : this.value !== undefined && /^(typed|json|yaml|files)$/.test(this.check?.form ?? ''),
  );

  /** The forms that this run can be shown in, with their labels. */
  readonly forms = $derived<Partial<Record<Form, string>>>({
    formatted: this.check ? (this.value === undefined ? 'Checks' : 'Value') : 'Formatted',
    ...(this.isData && Object.fromEntries(valueFormats.map((format) => [format, format.toUpperCase()]))),
    ...(!this.hasTasks && { raw: 'Raw text' }),
    ...(runs.current?.standing !== 'sample' && !this.hasTasks && { request: 'Exact request' }),
  });
  readonly form = $derived<Form>(this.wanted in this.forms ? this.wanted : 'formatted');

  /** What Copy takes. */
  readonly text = $derived.by(() => {
    const { form, result: value } = this;
    if (form === 'request') return this.request;
    if (form === 'raw' || value === undefined) return this.reply.text;
    return form === 'formatted' && typeof value === 'string'
      ? value
      : valueText(value, form === 'formatted' ? 'json' : form);
  });
}

export const shown = new Shown();
