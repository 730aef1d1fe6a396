<script lang="ts">
  import { persistence } from '$lib/state/workspace/persistence.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { download } from '$lib/ui/download.ts';
  import Icon from '$lib/ui/Icon.svelte';

  const { autosave, files, stranger, extra } = $derived(session.workspace);
  const problem = $derived(
    session.inMemory
      ? 'This browser gives no storage, so your work ends with this tab.'
      : autosave.status === 'failed' && autosave.problem,
  );

  /** As plain files, which needs no code that has yet to be loaded. */
  function downloadUnsaved(): void {
    const changed = files.filter((file) => autosave.isChanged(file));
    for (const file of changed.length > 0 ? changed : files) download(file.path, file.content);
  }
</script>

{#if problem}
  <p class="failed" role="alert">
    <strong><Icon name="warn" /> Not saved.</strong>
    {problem}
    <Button kind="link" onclick={downloadUnsaved}>Download</Button>
    {#if !session.inMemory}<Button kind="link" onclick={() => autosave.retry()}>Try again</Button>{/if}
  </p>
{:else if extra?.handIn && autosave.status === 'untouched'}
  <p>A learner's work. <Button kind="link" onclick={() => view.ask('class')}>Back to the class</Button></p>
{:else if autosave.status === 'untouched'}
  <p>
    {stranger ? 'Shared with you' : session.workspace.isLesson ? 'A lesson' : 'An example'}. Edit it to keep your own
    copy.
  </p>
{:else}
  <p>{autosave.status === 'saving' ? 'Saving…' : 'Saved in this browser'}</p>
  {#if persistence.isRefused}
    <Button kind="link" onclick={() => view.ask('backup')}>It may be cleared</Button>
  {/if}
{/if}

<style>
  .failed {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 8px;
    color: var(--bad);
  }
</style>
