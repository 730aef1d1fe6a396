<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import CaseCard from './CaseCard.svelte';

  const casesAtOnce = 100;
  let drawn = $state(casesAtOnce);

  const results = $derived(cases.results ?? []);
  const tally = $derived(
    Object.entries({ passed: 'passed', failed: 'failed', 'needs-model': 'waiting for a model' }).flatMap(
      ([status, label]) => {
        const number = results.filter((result) => result.status === status).length;
        return number ? `${number} ${label}` : [];
      },
    ),
  );
</script>

<section class="stack" aria-label="Cases">
  <p class="muted" role="status">
    {cases.results ? `${count(results.length, 'case')}: ${tally.join(', ')}` : 'Checking…'}
  </p>
  {#each results.slice(0, drawn) as result, index (index)}<CaseCard {result} {index} />{/each}
  {#if results.length > drawn}<Button onclick={() => (drawn += casesAtOnce)}>Show more</Button>{/if}
  {#if results.some(({ status }) => status === 'needs-model')}
    <p class="muted small">A case that gives a sample reply, as <code>output = …</code>, is checked as you type.</p>
  {/if}
</section>

<style>
  section {
    padding: 16px;
  }
</style>
