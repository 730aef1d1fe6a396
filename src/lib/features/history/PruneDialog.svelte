<script lang="ts">
  import type { RunRow } from '$lib/storage/runs.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { History } from './history.svelte.ts';

  let { rows, history, onclose }: { rows: RunRow[]; history: History; onclose: () => void } = $props();
  let days = $state<number | null>(30);

  const old = $derived(
    days === null ? [] : rows.filter(({ startedAt, pinned }) => !pinned && startedAt < Date.now() - days! * 86_400_000),
  );

  function prune(): void {
    history.attempt(history.remove(old));
    onclose();
  }
</script>

<Dialog title="Prune history" {onclose}>
  <p>Of the {count(rows.length, 'run')} listed, this deletes the old ones for good. Pinned runs stay.</p>
  <div class="fields"><label>Older than, in days<input type="number" min="0" bind:value={days} /></label></div>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="danger" disabled={old.length === 0} onclick={prune}>Delete {count(old.length, 'run')}</Button>
  {/snippet}
</Dialog>
