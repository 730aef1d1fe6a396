<script lang="ts">
  import type { RunRow } from '$lib/storage/runs.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import { dollars, duration, percentRange } from '$lib/ui/format.ts';
  import { statisticsOf } from '../../../core/records/statistics.ts';
  import Timeline from './Timeline.svelte';

  let { rows }: { rows: RunRow[] } = $props();

  const mostRanked = 6;
  const { passRate, repairRate, usage, cost, latencyMs, faults, models, templates } = $derived(statisticsOf(rows));
  const figures = $derived({
    'Single runs passed': passRate && percentRange(passRate),
    'Needed a repair': repairRate && percentRange(repairRate),
    'Tokens in, out': `${usage.input.toLocaleString('en')}, ${usage.output.toLocaleString('en')}`,
    Cost: cost === undefined ? undefined : dollars(cost),
    'Median latency': latencyMs.median && duration(latencyMs.median),
    '95th percentile': latencyMs.p95 && duration(latencyMs.p95),
  });
</script>

<dl class="fields">
  {#each Object.entries(figures) as [name, figure] (name)}
    <div>
      <dt class="muted small">{name}</dt>
      <dd>{figure ?? 'None'}</dd>
    </div>
  {/each}
</dl>
<Timeline {rows} />
<div class="ranks fields">
  {#each Object.entries( { 'Kinds of failure': faults, Models: models, Templates: templates } ) as [title, counts] (title)}
    <section aria-label={title}>
      <h3 class="caption">{title}</h3>
      {#each counts.slice(0, mostRanked) as [name, runs] (name)}
        <p class="row small">
          <span class="clipped" title={name}>{name}</span> <span>{runs.toLocaleString('en')}</span>
        </p>
        <Bar share={runs / counts[0]![1]} tone={counts === faults ? 'bad' : 'accent'} />
      {:else}
        <p class="muted small">None</p>
      {/each}
    </section>
  {/each}
</div>

<style>
  dl {
    margin: 0;
    --field-width: 140px;
  }

  dl div {
    padding: 8px 12px;
    border-radius: 9px;
    background: var(--panel);
  }

  dd {
    margin: 0;
    font-weight: 600;
  }

  @media (width >= 600px) {
    dl {
      --field-width: 200px;
    }
  }

  .ranks {
    gap: 16px;
    --field-width: 180px;
  }

  section {
    min-width: 0;
  }

  p {
    justify-content: space-between;
    margin: 6px 0 2px;
  }
</style>
