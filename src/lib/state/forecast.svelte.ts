import { passesOf } from '../../core/records/tasks.ts';
import { compilation, type Job } from './compilation.svelte.ts';
import { models } from './models.svelte.ts';
import { runs } from './runs.svelte.ts';
import { session } from './session.svelte.ts';

/** What the next run would do with a task: take its result from the last run, run it, or decide once others have run. */
export type Outlook = 'kept' | 'runs' | 'open';

/** It goes through the whole run on the page's own thread, so not at each keystroke. */
const pauseMs = 400;

class Forecast {
  /** By task, without those that would be skipped. Undefined while there is no earlier run to take anything from. */
  tasks = $state.raw<ReadonlyMap<string, Outlook>>();

  /** To be called by the component that shows it. */
  watch(): void {
    $effect(() => {
      const { job, result } = compilation;
      void [models.choice, models.profile, models.cacheHours];
      if (runs.running || !job || !result?.ok || result.missing.length || !result.tasks.length)
        return void (this.tasks = undefined);
      let current = true;
      const timer = setTimeout(async () => {
        const tasks = await foresee(job, result.tasks).catch(() => undefined);
        if (current) this.tasks = tasks;
      }, pauseMs);
      return () => {
        current = false;
        clearTimeout(timer);
      };
    });
  }
}

async function foresee(job: Job, tasks: readonly { id: string }[]): Promise<Forecast['tasks']> {
  const { previousRun, rehearse } = await import('./runs-engine.ts');
  const previous = await previousRun(session.workspace, job.path);
  if (!previous) return undefined;
  const ends = Object.fromEntries(
    passesOf((await rehearse(job, previous)).events).map(({ id, end }) => [`/${id}`, end]),
  );
  const outlooks = tasks.flatMap(({ id }): [string, Outlook][] => {
    const end = ends[`/${id}`];
    return end?.status === 'skipped' ? [] : [[id, !end ? 'open' : end.from === 'earlier' ? 'kept' : 'runs']];
  });
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is replaced, never changed
  return new Map(outlooks);
}

export const forecast = new Forecast();
