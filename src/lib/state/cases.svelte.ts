import { latest } from '$lib/ui/latest.ts';
import type { CheckedCase } from '$lib/worker/cases.ts';
import { compiler } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { CaseResult } from '../../core/cases/check-case.ts';
import { stamped, type EventBody, type Run } from '../../core/records/run.ts';
import { compilation } from './compilation.svelte.ts';
import { notices } from './notices.svelte.ts';
import { view } from './view.svelte.ts';
import { session } from './workspace/session.svelte.ts';

/** Checking cases shares the worker with compiling, so it waits for a pause in the typing. */
const pauseMs = 150;

/** The open prompt's cases, checked as far as needs no model, for as long as one of them is in sight. */
class Cases {
  results = $state.raw<CheckedCase[]>();
  /** The id of the run of cases that the grid shows, where that is not the latest. */
  suiteId = $state<string>();
  /** Counts changes to the stored runs that the grid did not make. */
  revision = $state(0);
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
      this.results = this.sample = this.suiteId = undefined;
    });
    $effect(() => {
      if (!this.#wanted) return void (this.results = undefined);
      void [this.#source, compilation.job?.path, compilation.job?.files, compilation.job?.library];
      const check = async (signal: AbortSignal): Promise<void> => {
        const { job } = compilation;
        let fresh: CheckedCase[] = [];
        while (job) {
          const { results, total } = await compiler.ask('cases', job, fresh.length);
          if (signal.aborted) return;
          fresh = fresh.concat(results);
          this.results = fresh.concat(this.results?.slice(fresh.length, total) ?? []);
          if (fresh.length >= total) return;
        }
      };
      latest(check, () => {}, { pauseMs: untrack(() => (this.results ? pauseMs : 0)) });
    });
  }

  showSample(index: number): void {
    this.sample = index;
    view.show('reply');
  }

  /** Has the grid look again, as these runs are gone and others may be back. */
  forget(deleted: readonly string[]): void {
    if (deleted.includes(this.suiteId ?? '')) this.suiteId = undefined;
    this.revision++;
  }

  async showSuite({ id, path }: { id: string; path: string }): Promise<void> {
    await compilation.open(path);
    await compilation.settled();
    if (compilation.job?.path !== path || !compilation.caseCount)
      return notices.show(`\`${path}\` has no cases any more. History can restore it.`);
    this.suiteId = id;
    view.show('cases');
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
  const events = stamped(bodies);
  return { v: 1, id: 'sample', startedAt: 0, app: '', kind: 'sample', path: title, specHash: '', events };
}

export const cases = new Cases();
