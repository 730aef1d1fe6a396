<script lang="ts">
  import { restore } from '$lib/state/restore.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import { writeBackup } from '$lib/storage/backup.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { download } from '$lib/ui/download.ts';

  let { onclose }: { onclose: () => void } = $props();
  let picker: HTMLInputElement;
  let busy = $state(false);

  async function work(failure: string, job: () => Promise<void>): Promise<void> {
    busy = true;
    await job().catch((error) => notices.fail(failure, error));
    onclose();
  }

  const backUp = (): Promise<void> =>
    work('The backup could not be made.', async () => {
      const { autosave } = session.workspace;
      await autosave.flush();
      download(`parlance-backup-${new Date().toISOString().slice(0, 10)}.json`, await writeBackup());
      if (autosave.pending)
        notices.show('Your latest edits could not be saved, so they are not in the backup.', { tone: 'bad' });
    });

  function restorePicked(): void {
    const file = picker.files?.[0];
    if (file) void work('The backup was not restored in full.', () => restore(file));
  }
</script>

<Dialog title="Back up and restore" {onclose}>
  <p>A backup is one file with every workspace, your library, your runs and your settings. It holds no key.</p>
  <p class="muted">
    Restoring adds what is missing and overwrites nothing. Of a file that has changed, both versions are kept.
  </p>
  <input type="file" accept=".json" hidden bind:this={picker} onchange={restorePicked} />
  {#snippet footer()}
    <Button disabled={busy} onclick={() => picker.click()}>Restore a backup…</Button>
    <Button kind="primary" disabled={busy} onclick={backUp}>{busy ? 'Working…' : 'Back up everything'}</Button>
  {/snippet}
</Dialog>
