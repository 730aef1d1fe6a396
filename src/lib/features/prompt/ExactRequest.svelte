<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import CodeBlock from './CodeBlock.svelte';
  import { promptView } from '$lib/state/prompt-view.svelte.ts';
  import { latest } from '$lib/ui/latest.ts';

  /** A provider's package builds the request on this thread, so not on every keystroke. */
  const pauseMs = 150;

  $effect(() => {
    void [compilation.result, JSON.stringify(models.preferences)];
    const request = (): Promise<string | undefined> =>
      runs.exactRequest().catch((error) => `The request could not be built. ${error}`);
    latest(request, (text) => (promptView.text = text), { pauseMs });
  });

  $effect(() => () => (promptView.text = undefined));
</script>

{#if promptView.text === undefined}
  <p class="muted">Building the request…</p>
{:else}
  <CodeBlock text={promptView.text} />
{/if}
