<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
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
    This removes every workspace, lesson, run, setting, key and downloaded model that Parlance keeps in this browser,
    the class table and your name, in all its tabs. It cannot be undone.
  </p>
  <p class="muted">
    The site's own files stay, so that it still opens offline. Files that you downloaded, and links in the browser's
    history, are out of its reach: on a shared computer, delete those too.
  </p>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="danger" disabled={erasing} onclick={erase}>{erasing ? 'Erasing…' : 'Erase everything'}</Button>
  {/snippet}
</Dialog>
