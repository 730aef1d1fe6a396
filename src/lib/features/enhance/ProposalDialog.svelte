<!-- What `propose` opens. Closing it in any way but Accept rejects. -->
<script lang="ts">
  import { accept, compare } from '$lib/state/workspace/proposals.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { onDestroy } from 'svelte';

  let { onclose }: { onclose: () => void } = $props();

  const { title, files: proposed, reasons, inputs, answer } = view.argumentsOf('proposal');
  const files = $derived(compare(proposed));

  function onaccept(): void {
    if (!accept(files, inputs)) return;
    answer(true);
    onclose();
  }

  onDestroy(() => answer(false));
</script>

<Dialog {title} {onclose} wide>
  <Proposed {files} {reasons} />
  {#snippet footer()}
    <Button onclick={onclose}>Reject</Button>
    <Button kind="primary" disabled={files.some(({ problem }) => problem)} onclick={onaccept}>
      {files.some(({ isStale }) => isStale) ? 'Accept anyway' : 'Accept'}
    </Button>
  {/snippet}
</Dialog>
