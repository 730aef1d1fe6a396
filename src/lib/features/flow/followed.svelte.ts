import { compilation } from '$lib/state/compilation.svelte.ts';
import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
import { untrack } from 'svelte';
import { progressOf } from './progress.ts';

/** A fan-out may add hundreds of events a second, and the picture need not follow each. */
const redrawMs = 150;

function entryOfPrompt(): RunEntry | undefined {
  const entry = runs.current;
  const fits = entry && entry.path === compilation.job?.path && entry.standing !== 'sample' && !entry.summary.cases;
  return fits && entry.run?.kind !== 'cases' ? entry : undefined;
}

/** The run that the graph shows. To be made by a component. */
export class FollowedRun {
  entry = $state.raw(entryOfPrompt());
  /** Since the run started, up to now or to its end. */
  elapsedMs = $state(0);

  /** Undefined unless the run is one of tasks. */
  readonly progress = $derived.by(() => {
    const { run, standing } = this.entry ?? {};
    const isGoing = standing === 'live' || standing === 'elsewhere';
    const progress = run && progressOf(run.events, compilation.result?.tasks ?? [], isGoing);
    return isGoing || progress?.passes.length ? progress : undefined;
  });

  readonly #latest = $derived(entryOfPrompt());
  readonly #isLive = $derived(this.#latest?.standing === 'live');

  constructor() {
    $effect(() => {
      if (!this.#isLive) return this.#look();
      untrack(() => this.#look());
      const timer = setInterval(() => this.#look(), redrawMs);
      return () => clearInterval(timer);
    });
  }

  #look(): void {
    const entry = this.#latest;
    this.entry = entry;
    this.elapsedMs = Math.max(entry?.summary.latencyMs ?? 0, entry && this.#isLive ? Date.now() - entry.startedAt : 0);
  }
}
