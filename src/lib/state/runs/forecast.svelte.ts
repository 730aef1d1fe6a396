import { latest } from '$lib/ui/latest.ts';
import type { TaskOutline } from '../../../core/compiler/compiled.ts';
import { predictReuse, type ReusePrediction } from '../../../core/records/reuse-prediction.ts';
import { compilation, type CompileJob } from '../compilation.svelte.ts';
import { models } from '../models/models.svelte.ts';
import { session } from '../workspace/session.svelte.ts';
import { runs } from './runs.svelte.ts';

/** It goes through the whole run on the page's own thread, so not at each keystroke. */
const pauseMs = 400;

class Forecast {
  /** By task, without those that would be skipped. Undefined while there is no earlier run to take anything from. */
  tasks = $state.raw<ReadonlyMap<string, ReusePrediction>>();

  /** To be called by the component that shows it. */
  watch(): void {
    $effect(() => {
      const { job, result } = compilation;
      void [models.choice, models.profile, models.cacheHours];
      if (runs.running || !job || !result?.ok || result.missing.length || !result.tasks.length)
        return void (this.tasks = undefined);
      const show = (tasks?: Forecast['tasks']): unknown => (this.tasks = tasks);
      latest(() => predict(job, result.tasks), show, { onError: () => show(), pauseMs });
    });
  }
}

async function predict(job: CompileJob, tasks: readonly TaskOutline[]): Promise<Forecast['tasks']> {
  const dry = await (await import('./start.ts')).dryRun(session.workspace, job);
  return dry && predictReuse(tasks, dry.events);
}

export const forecast = new Forecast();
