<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let erasing = $state(false);

  async function erase(): Promise<void> {
    erasing = true;
    try {
      await session.eraseEverything();
    } catch (error) {
      notices.fail("Not all was erased. Clear this site's data in the browser's settings.", error);
      onclose();
    }
  }
</script>

<Dialog title="Erase everything here?" {onclose}>
  <p>
    This removes every workspace, run, setting and key that Parlance keeps in this browser, in all its tabs. It cannot
    be undone.
  </p>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="danger" disabled={erasing} onclick={erase}>{erasing ? 'Erasing…' : 'Erase everything'}</Button>
  {/snippet}
</Dialog>
