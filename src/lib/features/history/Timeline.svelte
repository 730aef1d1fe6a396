<!-- One figure of these runs, day by day. -->
<script lang="ts">
  import type { RunRow } from '$lib/storage/runs.ts';
  import { count, dollars, duration, percent } from '$lib/ui/format.ts';
  import { statisticsOf, type Statistics } from '../../../core/records/statistics.ts';

  /** Newest first. */
  let { rows }: { rows: RunRow[] } = $props();

  const [fewestBars, mostBars] = [14, 45];
  const dayMs = 86_400_000;
  const measures: Record<string, [read: (of: Statistics) => number | undefined, show: (value: number) => string]> = {
    Runs: [({ runs }) => runs, (value) => count(value, 'run')],
    'Pass rate': [({ passRate }) => passRate?.share, percent],
    'Repair rate': [({ repairRate }) => repairRate?.share, percent],
    Tokens: [({ usage }) => usage.input + usage.output, (value) => count(value, 'token')],
    Cost: [({ cost }) => cost, dollars],
    'Median latency': [({ latencyMs }) => latencyMs.median, duration],
  };
  let measure = $state('Runs');

  /** Days since 1970, by the person's own calendar. */
  const dayOf = (time: number): number => Math.floor((time - new Date(time).getTimezoneOffset() * 60_000) / dayMs);
  const dateOf = (day: number): string =>
    new Date(day * dayMs).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });

  const last = $derived(dayOf(rows[0]!.startedAt));
  const days = $derived(Math.max(fewestBars, last - dayOf(rows.at(-1)!.startedAt) + 1));
  const daysEach = $derived(Math.ceil(days / mostBars));
  const periods = $derived.by(() => {
    const groups = Array.from({ length: Math.ceil(days / daysEach) }, (): RunRow[] => []);
    for (const row of rows) groups[Math.floor((last - dayOf(row.startedAt)) / daysEach)]?.push(row);
    return groups.map((own, back) => ({ from: last - (back + 1) * daysEach + 1, of: statisticsOf(own) })).reverse();
  });
  const [read, show] = $derived(measures[measure]!);
  const most = $derived(Math.max(0, ...periods.map(({ of }) => read(of) ?? 0)));
</script>

<div class="row">
  <select aria-label="Chart" bind:value={measure}>
    {#each Object.keys(measures) as name (name)}<option>{name}</option>{/each}
  </select>
  <span class="muted small">by {daysEach === 1 ? 'day' : `${daysEach} days`}, up to {show(most)}</span>
</div>
<div>
  <div class="bars">
    {#each periods as { from, of } (from)}
      {const value = $derived(read(of))}
      {const label = $derived(`${dateOf(from)}: ${value === undefined ? 'none' : show(value)}`)}
      <div role="img" aria-label={label} aria-hidden={of.runs === 0} title={label}>
        <div style:height="{most && (100 * (value ?? 0)) / most}%"></div>
      </div>
    {/each}
  </div>
  <p class="row muted small"><span>{dateOf(periods[0]!.from)}</span><span>{dateOf(last)}</span></p>
</div>

<style>
  .bars {
    display: flex;
    gap: 2px;
    height: 88px;
    border-bottom: 1px solid var(--line-strong);
  }

  .bars > div {
    flex: 1;
    align-content: end;
  }

  .bars > div > div {
    border-radius: 3px 3px 0 0;
    background: var(--accent);
    opacity: 0.6;
  }

  p {
    justify-content: space-between;
  }
</style>
