<script lang="ts">
  import Playground from '$lib/shell/Playground.svelte';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { tick, untrack } from 'svelte';

  /** The build's picture of this page (`scripts/still`) covers it until it is whole, or the person begins to use it. */
  function uncover(): void {
    if (session.ready) document.getElementById('still')?.remove();
  }

  async function finishLoading(): Promise<void> {
    await compilation.settled();
    await tick();
    uncover();
    // The page's head has done this already, unless the browser does not preload modules.
    document.documentElement.classList.remove('fonts-wait');
  }

  $effect(() => {
    if (session.ready) void untrack(finishLoading);
  });
</script>

<svelte:window onpointerdowncapture={uncover} onkeydowncapture={uncover} onfocusin={uncover} />

<Playground />
