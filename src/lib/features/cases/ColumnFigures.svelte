<!-- Each column's pass rate, cost and latency, as a chart that is also a table. -->
<script lang="ts">
  import { shownSuite } from '$lib/state/suite/shown.svelte.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import { count, dollars, duration, percentRange } from '$lib/ui/format.ts';
  import type { Results } from '../../../core/records/grid.ts';
  import { comparePaired, describePaired, significance } from '../../../core/records/paired.ts';
  import { describeSpendingChange, figuresOf, type ColumnFigures } from '../../../core/records/suite-figures.ts';
  import { describeTally, trialsIn } from '../../../core/records/suite.ts';

  let { results }: { results: Results } = $props();

  const { plan } = $derived(results);
  const trials = $derived(plan.columns.map((_, index) => trialsIn(results.trials, index)));
  const columns = $derived(trials.map(figuresOf));
  const own = $derived(plan.columns.slice(0, shownSuite.record?.plan.columns.length));
  const isPriced = $derived(columns.some(({ cost }) => cost !== undefined));
  const tokensOf = ({ usage }: ColumnFigures): number => usage.input + usage.output;
  const spent = (figures: ColumnFigures): number => (isPriced ? (figures.cost ?? 0) : tokensOf(figures));
  const most = $derived({
    spent: Math.max(...columns.map(spent)),
    latencyMs: Math.max(...columns.map(({ latencyMs = 0 }) => latencyMs)),
  });
</script>

<table class="small" aria-label="Comparison">
  <thead>
    <tr>
      <td></td>
      <th title="With the range in which the true rate lies, at 95% confidence. Only passes and failures count.">
        Passed (95% range)
      </th>
      <th>{isPriced ? 'Cost' : 'Tokens'}</th>
      <th title="The median">Latency</th>
    </tr>
  </thead>
  <tbody>
    {#each columns as figures, index (index)}
      {const { rate, cost, latencyMs, cached } = $derived(figures)}
      {const left = $derived(rate && describeTally({ ...figures, passed: 0, failed: 0 }))}
      <tr>
        <th scope="row">
          {plan.columns[index]!.label}
          {#if cached}<br /><span class="muted">{cached.toLocaleString('en')} from the cache</span>{/if}
        </th>
        <td>
          <Bar share={0} {...rate} tone="ok" />{rate ? percentRange(rate) : 'No verdict'}{#if left}<br /><span
              class="muted"
            >
              Leaves out {left}
            </span>{/if}
        </td>
        <td title={count(tokensOf(figures), 'token')}>
          <Bar share={spent(figures) / most.spent} />
          {#if !isPriced}{tokensOf(figures).toLocaleString('en')}{:else}{cost === undefined
              ? 'No price'
              : dollars(cost)}{/if}
        </td>
        <td>
          <Bar share={(latencyMs ?? 0) / most.latencyMs} />{latencyMs === undefined ? 'None' : duration(latencyMs)}
        </td>
      </tr>
      {#if plan.baseline !== undefined && plan.baseline !== index && !shownSuite.isGoing}
        {const paired = $derived(comparePaired(trials[plan.baseline]!, trials[index]!))}
        <tr>
          <td colspan="4" class="paired">
            <strong class={[paired.p < significance && (paired.change > 0 ? 'better' : 'error-text')]}>
              {describePaired(paired)}
            </strong>
            {describeSpendingChange(columns[plan.baseline]!, figures)}
          </td>
        </tr>
      {/if}
    {/each}
  </tbody>
</table>
{#if columns.some(({ cached }) => cached)}
  <p class="muted small">{isPriced ? 'Cost' : 'Tokens'} and latency are as if nothing had come from the cache.</p>
{/if}
{#if own.length > 1 || shownSuite.others.length > 0}
  <label class="row muted">
    Baseline
    <select bind:value={() => shownSuite.choice, (choice) => shownSuite.choose(choice)}>
      <option value="">None</option>
      {#each own.length > 1 ? own : [] as { label }, index (index)}<option value={index}>{label}</option>{/each}
      {#each shownSuite.others as { id, name, isNamed } (id)}
        <option value={id}>{isNamed ? name : `Run: ${name}`}</option>
      {/each}
    </select>
  </label>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }

  th,
  td {
    padding: 3px 12px 3px 0;
    text-align: left;
    vertical-align: top;
  }

  tr > :last-child {
    padding-right: 0;
  }

  thead th {
    color: var(--muted);
    font-weight: 500;
  }

  thead th:first-of-type {
    width: 36%;
  }

  thead td {
    width: 26%;
  }

  tbody td {
    padding-top: 6px;
    line-height: 1.7;
  }

  tbody .paired {
    padding: 0 0 6px;
    font-size: 14px;
    line-height: 1.4;
  }

  .better {
    color: var(--ok);
  }

  select {
    min-width: 0;
  }
</style>
