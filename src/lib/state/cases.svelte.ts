import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { CaseResult } from '../../core/compiler/samples.ts';
import type { EventBody, Run } from '../../core/records/run.ts';
import { compilation } from './compilation.svelte.ts';
import { session } from './session.svelte.ts';
import { view } from './view.svelte.ts';

/** Checking cases shares the worker with compiling, so it waits for a pause in the typing. */
const pauseMs = 150;

/** The open prompt's cases, checked as far as needs no model, for as long as one of them is in sight. */
class Cases {
  results = $state.raw<CaseResult[]>();
  /** The index of the case whose sample reply the Reply tab shows. */
  sample = $state<number>();

  /** That sample, as the record that a run would have left. */
  readonly sampleRun = $derived.by(() => {
    const result = this.results?.[this.sample ?? -1];
    return result?.sample && asRun(result, result.sample);
  });

  readonly #wanted = $derived(this.sample !== undefined || view.shownTab === 'cases');
  readonly #source = $derived(compilation.job?.source);

  /** To be called once, by a component that lives as long as the page. */
  watch(): void {
    $effect(() => {
      void session.workspace.prompt;
      this.results = this.sample = undefined;
    });
    $effect(() => {
      if (!this.#wanted) return void (this.results = undefined);
      void [this.#source, compilation.job?.path, compilation.job?.files, compilation.job?.library];
      let current = true;
      const check = async (): Promise<void> => {
        const results = compilation.job && (await compiler.ask('cases', compilation.job).catch(() => undefined));
        if (current && results) this.results = results;
      };
      const timer = setTimeout(
        check,
        untrack(() => (this.results ? pauseMs : 0)),
      );
      return () => {
        current = false;
        clearTimeout(timer);
      };
    });
  }

  showSample(index: number): void {
    this.sample = index;
    view.show('reply');
  }
}

function asRun({ title, inputs }: CaseResult, { reply, checked }: NonNullable<CaseResult['sample']>): Run {
  const { value, ...findings } = checked;
  const bodies: EventBody[] = [
    { type: 'start', inputs },
    { type: 'request', call: 1, why: 'sample', model: 'sample', messages: [], settings: {} },
    { type: 'reply', call: 1, text: reply, finish: 'stop' },
    { type: 'check', call: 1, ...findings },
    { type: 'end', status: value === undefined ? 'failed' : 'ok', value },
  ];
  const events = bodies.map((body, seq) => ({ seq, ms: 0, scope: [], ...body }));
  return { v: 1, id: 'sample', startedAt: 0, app: '', kind: 'sample', path: title, specHash: '', events };
}

export const cases = new Cases();
