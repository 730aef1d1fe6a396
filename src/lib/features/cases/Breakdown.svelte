<!-- Where one column fails: by answer, by check and by group. Each figure leads to its cases. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import { own } from '../../../core/base/json.ts';
  import { agreementOf, ratesByCheck, ratesByGroup } from '../../../core/records/breakdown.ts';
  import { answerText, choicesIn, confusionsOf, describeConfusion } from '../../../core/records/confusion.ts';
  import type { Results } from '../../../core/records/grid.ts';
  import { trialsIn } from '../../../core/records/suite.ts';
  import Matrix from './Matrix.svelte';
  import Rates from './Rates.svelte';
  import { firstRival, valuesOf, type Row, type Subset } from './rows.ts';

  let { results, rows, onpick }: { results: Results; rows: Row[]; onpick: (subset: Subset) => void } = $props();

  let wanted = $state<number>();
  let groupBy = $state('');

  const { columns, baseline } = $derived(results.plan);
  const column = $derived(columns[wanted ?? -1] ? wanted! : firstRival(baseline, columns.length));
  const trials = $derived(trialsIn(results.trials, column));
  // A row's trials keep the id that it had when they ran.
  const byId = $derived(new Map(rows.map((row) => [row.cells[column]?.trials[0]?.id ?? row.id, row])));
  const confusions = $derived(confusionsOf(trials));
  const agreement = $derived(agreementOf(trials, (id) => byId.get(id)?.now?.result.cells));
  const headings = $derived([...new Set(rows.flatMap((row) => Object.keys(valuesOf(row))))]);

  function pick(name: string, ids: Iterable<string>): void {
    onpick({ name, column, ids: new Set(Array.from(ids, (id) => byId.get(id)?.id ?? id)) });
  }

  function pickChoice(field: string, expected: string, got: string): void {
    const picked = trials.filter((trial) =>
      choicesIn(trial).some((each) => each.field === field && each.expected === expected && each.got === got),
    );
    pick(
      `${expected} taken for ${got}`,
      picked.map(({ id }) => id),
    );
  }

  const groupOf = (id: string): string => answerText(own(valuesOf(byId.get(id)), groupBy) ?? null);
</script>

<div>
  {#if columns.length > 1}
    <label class="row muted">
      Look into
      <select bind:value={() => column, (index) => (wanted = index)}>
        {#each columns as { label }, index (index)}<option value={index}>{label}</option>{/each}
      </select>
    </label>
  {/if}
  {#each confusions as confusion (confusion.field)}
    <Fold summary={describeConfusion(confusion).replace(/`([^`]*)`/g, '“$1”')}>
      <Matrix {confusion} onpick={(expected, got) => pickChoice(confusion.field, expected, got)} />
    </Fold>
  {/each}
  <Fold summary="Rates by check and by group">
    <div class="stack">
      <Rates
        name="Rates by check"
        slices={ratesByCheck(trials)}
        onpick={({ name, ids }) => pick(`Fails ${name}`, ids)}
      />
      {#if headings.length > 0}
        <label class="row muted">
          Group by
          <select bind:value={groupBy}>
            <option value="">Nothing</option>
            {#each headings as heading (heading)}<option value={heading}>{heading}</option>{/each}
          </select>
        </label>
      {/if}
      {#if headings.includes(groupBy)}
        <Rates
          name="Rates by group"
          slices={ratesByGroup(trials, groupOf)}
          onpick={({ name, ids }) => pick(`${groupBy} is ${name}`, ids)}
        />
      {/if}
    </div>
  </Fold>
  {#if agreement?.marked}
    {const { marked, tooKind, tooHarsh } = $derived(agreement)}
    <p class="row wraps" role="status" aria-label="The judge">
      The judge agrees with {marked - tooKind.length - tooHarsh.length} of your {count(marked, 'mark')}.
      {#each [['Passed what you marked bad', tooKind], ['Failed what you marked good', tooHarsh]] as const as [name, ids] (name)}
        {#if ids.length}<Button kind="link" onclick={() => pick(name, ids)}>{name}: {ids.length}</Button>{/if}
      {/each}
    </p>
  {:else if agreement}
    <p class="muted small">Mark replies good or bad, to see how often the judge agrees with you.</p>
  {/if}
</div>

<style>
  select {
    min-width: 0;
  }

  label {
    padding: 2px 0;
    white-space: nowrap;
  }
</style>
