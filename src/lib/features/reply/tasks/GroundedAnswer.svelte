<script lang="ts">
  import { grounding } from '$lib/state/runs/grounding.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Answer from '$lib/ui/markdown/Answer.svelte';
  import Tally from '$lib/ui/Tally.svelte';
  import type { Snippet } from 'svelte';
  import { ClaimIndex } from '../../../../core/claims/marks.ts';

  /** `children` show an answer that is not text, and any until its claims are checked. */
  let { isText, children }: { isText: boolean; children: Snippet } = $props();

  grounding.watch();
  const shown = $derived(grounding.entry && grounding.shown);
  const index = $derived(shown && new ClaimIndex(shown.report));
</script>

{#if index && shown?.answer && isText}
  <Answer text={shown.answer} {index} onchoose={(chosen) => grounding.show(chosen)} />
{:else}
  {@render children()}
{/if}
{#if shown}
  <div class="row">
    <Tally report={shown.report} />
    <Button kind="link" onclick={() => grounding.show(undefined)}>See the claims</Button>
  </div>
{/if}

<style>
  div {
    flex-wrap: wrap;
    margin-top: 12px;
  }
</style>
