<!-- What can be done with a run that has ended. -->
<script lang="ts">
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { regenerate } from './conversation.ts';
  import { shown } from './shown.svelte.ts';

  let { entry }: { entry: RunEntry } = $props();
</script>

<div class="steps row small">
  {#if (shown.hasReply || (shown.turns.length > 0 && !entry.summary.error)) && !entry.summary.cached}
    <Button kind="link" disabled={runs.running} onclick={() => regenerate()}>Regenerate</Button>
  {/if}
  <Button kind="link" onclick={() => view.ask('saveCase')}>Save as case…</Button>
  {#if entry.standing === 'kept'}
    <Button kind="link" onclick={() => view.ask('history', { compareWith: entry.key })}>Compare with…</Button>
    <Button kind="link" onclick={() => view.ask('nameRun', { runId: entry.key })}>Name…</Button>
  {/if}
</div>

<style>
  .steps {
    flex-wrap: wrap;
    gap: 4px 16px;
  }
</style>
