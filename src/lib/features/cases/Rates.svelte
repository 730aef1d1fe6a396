<!-- A pass rate for each slice of the cases. -->
<script lang="ts">
  import Bar from '$lib/ui/Bar.svelte';
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Slice } from '../../../core/records/breakdown.ts';
  import { describeRate } from '../../../core/records/suite-figures.ts';

  let { name, slices, onpick }: { name: string; slices: Slice[]; onpick: (slice: Slice) => void } = $props();

  const mostShown = 50;
  const worstFirst = $derived(
    slices.toSorted((a, b) => (a.rate?.share ?? 2) - (b.rate?.share ?? 2) || b.failed - a.failed),
  );
</script>

<table class="small" aria-label={name}>
  <tbody>
    {#each worstFirst.slice(0, mostShown) as slice (slice.name)}
      <tr>
        <th scope="row">
          {#if slice.ids.size}
            <Button kind="link" title={slice.name} onclick={() => onpick(slice)}>
              <span class="clipped">{slice.name}</span>
            </Button>
          {:else}
            <div class="clipped" title={slice.name}>{slice.name}</div>
          {/if}
        </th>
        <td>
          <Bar share={0} {...slice.rate} tone="ok" />
          {#if slice.rate}{slice.passed} of {slice.passed + slice.failed}:{/if}
          {describeRate(slice)}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if slices.length > mostShown}<p class="muted small">The lowest {mostShown} of {count(slices.length, 'rate')}.</p>{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
    font-variant-numeric: tabular-nums;
  }

  th {
    padding: 0 12px 0 0;
    font-weight: 400;
    text-align: left;
    vertical-align: top;
  }

  td {
    padding: 5px 0 3px;
  }
</style>
