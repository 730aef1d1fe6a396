<!-- What `placeFiles` asks. Closing it in any other way than by a choice adds nothing. -->
<script lang="ts">
  import { compare } from '$lib/state/workspace/proposals.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { onDestroy } from 'svelte';
  import { listNames } from '../../../core/base/names.ts';

  let { onclose }: { onclose: () => void } = $props();

  /** A whole folder's differences would take long to draw. */
  const mostDrawn = 8;
  const { clashes, answer } = view.argumentsOf('replaceFiles');
  const texts = clashes.flatMap(({ path, text }) => (typeof text === 'string' ? { path, after: text } : []));
  const files = $derived(compare(texts.slice(0, mostDrawn)).filter(({ problem }) => !problem));

  function choose(choice: 'replace' | 'both'): void {
    answer(choice);
    onclose();
  }

  onDestroy(() => answer(undefined));
</script>

<Dialog
  title="Replace {clashes.length > 1 ? count(clashes.length, 'file') : 'the file'}?"
  {onclose}
  wide={texts.length > 0}
>
  <p><CodeText text="This workspace has another version of {listNames(clashes.map(({ path }) => path))}." /></p>
  <Proposed {files} />
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button onclick={() => choose('both')}>Keep both</Button>
    <Button kind="primary" onclick={() => choose('replace')}>Replace</Button>
  {/snippet}
</Dialog>
