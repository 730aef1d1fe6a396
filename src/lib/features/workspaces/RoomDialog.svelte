<script lang="ts">
  import { backups } from '$lib/state/backups.svelte.ts';
  import type { Room } from '$lib/storage/room.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count, fileSize, moment } from '$lib/ui/format.ts';
  import { titleOf } from '../../../core/records/history.ts';
  import BackupProgress from './BackupProgress.svelte';

  let { room, onanswer }: { room: Room; onanswer: (agreed: boolean) => void } = $props();
  const runs = $derived(count(room.runs.length, 'run'));
  let isBackingUp = $state(false);

  async function backUp(): Promise<void> {
    isBackingUp = true;
    await backups.make();
    isBackingUp = false;
  }
</script>

<Dialog title="Delete {runs} to make room?" onclose={() => onanswer(false)}>
  <!-- It may open while the person types, so the focus goes where no key answers it. -->
  <!-- svelte-ignore a11y_autofocus -->
  <p tabindex="-1" autofocus>
    This browser's storage is full, and {fileSize(room.bytes)} of your work is not saved. Deleting these makes room for it,
    and cannot be undone. Your files and pinned runs stay.
  </p>
  <ul class="bare-list" aria-label="Runs to delete">
    {#each room.runs as run (run.id)}
      <li class="row">
        <span class="clipped">{titleOf(run)}</span> <time class="muted">{moment(run.startedAt)}</time>
      </li>
    {/each}
  </ul>
  <BackupProgress />
  {#snippet footer()}
    <Button onclick={() => onanswer(false)}>Keep the runs</Button>
    <Button disabled={!!backups.going} onclick={backUp}>Back up first</Button>
    <Button kind="danger" disabled={isBackingUp} onclick={() => onanswer(true)}>Delete {runs}</Button>
  {/snippet}
</Dialog>

<style>
  p:focus {
    outline: none;
  }

  time {
    flex: none;
    margin-left: auto;
  }
</style>
