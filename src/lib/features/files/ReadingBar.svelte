<!-- Has documents read for as long as it is there, and says how far that is. -->
<script lang="ts">
  import { documents } from '$lib/state/workspace/documents.svelte.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import Button from '$lib/ui/Button.svelte';
  import { untrack } from 'svelte';

  const { current, waiting } = $derived(documents);

  $effect(() => {
    void waiting;
    untrack(() => documents.readAll());
    // The last one may have been deleted, or left behind in another workspace.
    return () => queueMicrotask(() => documents.readAll());
  });
</script>

{#if current && typeof current.file.content !== 'string'}
  {const { file, done, total } = $derived(current)}
  <div class="reading row small">
    <Button kind="link" onclick={() => documents.stop()}>Stop reading</Button>
    <span class="clipped" role="status">
      <span class="visually-hidden">Reading</span>
      {file.path}{waiting.length > 1 ? ` and ${waiting.length - 1} more` : ''}
    </span>
    <div class="share" role="progressbar" aria-label="Read so far" aria-valuemax={total || 1} aria-valuenow={done}>
      <Bar share={done / total} />
    </div>
    {#if total}<span class="figure muted">{done} of {total}</span>{/if}
  </div>
{/if}

<style>
  .reading {
    flex: none;
    flex-wrap: nowrap;
    padding: 8px 16px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }

  .share {
    flex: 1;
    min-width: 40px;
  }

  .figure {
    font-variant-numeric: tabular-nums;
  }
</style>
