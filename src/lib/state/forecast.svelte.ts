import type { TaskOutline } from '../../core/compiler/compiled.ts';
import { outlooksOf, type Outlook } from '../../core/records/outlook.ts';
import { compilation, type Job } from './compilation.svelte.ts';
import { models } from './models.svelte.ts';
import { runs } from './runs.svelte.ts';
import { session } from './session.svelte.ts';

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

async function foresee(job: Job, tasks: readonly TaskOutline[]): Promise<Forecast['tasks']> {
  const rehearsal = await (await import('./runs-engine.ts')).rehearse(session.workspace, job);
  return rehearsal && outlooksOf(tasks, rehearsal.events);
}

export const forecast = new Forecast();
