<script lang="ts">
  import { backups } from '$lib/state/backups.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { persistence } from '$lib/state/workspace/persistence.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import BackupProgress from './BackupProgress.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let picker: HTMLInputElement;
  let isSaving = $state(false);
  const busy = $derived(isSaving || !!backups.going);

  $effect(() => {
    if (persistence.isRefused) persistence.explained();
  });

  async function backUp(): Promise<void> {
    const { autosave } = session.workspace;
    isSaving = true;
    await autosave.flush();
    isSaving = false;
    const lacksEdits = autosave.pending;
    if ((await backups.make()) && lacksEdits)
      notices.show('Your latest edits could not be saved, so they are not in the backup.', { tone: 'bad' });
    // It may have been closed meanwhile, and another opened.
    if (view.dialog === 'backup') onclose();
  }

  function restorePicked(): void {
    const file = picker.files?.[0];
    if (file) void backups.restore(file);
  }
</script>

<Dialog title="Back up and restore" {onclose}>
  {#if persistence.isRefused}
    <Callout tone="warn">
      This browser has not agreed to keep your work. It may clear it when the disk is nearly full, or when you have not
      been here for a while. Keep a backup of what matters.
    </Callout>
  {/if}
  <p>
    A backup is one file with every workspace, your library, your runs, your settings and the class table. It holds no
    key.
  </p>
  <p class="muted">
    Restoring adds what is missing and overwrites nothing. Of a file that has changed, both versions are kept.
  </p>
  <BackupProgress />
  <input type="file" accept=".gz,.jsonl,.json" hidden bind:this={picker} onchange={restorePicked} />
  {#snippet footer()}
    <Button disabled={busy} onclick={() => picker.click()}>Restore a backup…</Button>
    <Button kind="primary" disabled={busy} onclick={backUp}>Back up everything</Button>
  {/snippet}
</Dialog>
