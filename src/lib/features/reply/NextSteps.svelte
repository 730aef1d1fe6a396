<!-- What can be done with a run that has ended. -->
<script lang="ts">
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { unsent } from '$lib/state/runs/unsent.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Composer from './Composer.svelte';
  import { followUp, regenerate } from './conversation.ts';
  import { shown } from './shown.svelte.ts';

  let { entry }: { entry: RunEntry } = $props();

  const draft = $derived(unsent('followUp'));
  const hasReply = $derived(shown.attempts.some(({ reply }) => reply?.text.trim()));

  async function send(): Promise<void> {
    const [typed, said, { key }] = [draft, draft.text, entry];
    await followUp(said.trim());
    // A run that was not started, for want of a model, must not cost the person their text.
    if (runs.current?.key !== key && typed.text === said) typed.forget();
  }
</script>

<div class="steps row small">
  {#if (hasReply || (shown.turns.length > 0 && !entry.summary.error)) && !entry.summary.cached}
    <Button kind="link" disabled={runs.running} onclick={() => regenerate()}>Regenerate</Button>
  {/if}
  <Button kind="link" onclick={() => view.ask('saveCase')}>Save as case…</Button>
  {#if entry.standing === 'kept'}
    <Button kind="link" onclick={() => view.ask('history', { compareWith: entry.key })}>Compare with…</Button>
    <Button kind="link" onclick={() => view.ask('nameRun', { runId: entry.key })}>Name…</Button>
  {/if}
</div>
{#if hasReply}<Composer label="Follow up" bind:text={draft.text} onsend={send} />{/if}

<style>
  .steps {
    flex-wrap: wrap;
    gap: 4px 16px;
  }
</style>
