<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import CodeBlock from './CodeBlock.svelte';
  import { promptView } from '$lib/state/prompt-view.svelte.ts';

  /** A provider's package builds the request on this thread, so not on every keystroke. */
  const pauseMs = 150;

  $effect(() => {
    void [compilation.result, JSON.stringify(models.preferences)];
    let wanted = true;
    const timer = setTimeout(async () => {
      const request = await runs.exactRequest().catch((error) => `The request could not be built. ${error}`);
      if (wanted) promptView.text = request;
    }, pauseMs);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });

  $effect(() => () => (promptView.text = undefined));
</script>

{#if promptView.text === undefined}
  <p class="muted">Building the request…</p>
{:else}
  <CodeBlock text={promptView.text} />
{/if}
