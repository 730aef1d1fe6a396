<!-- Asks a model, and says first what that takes. -->
<script lang="ts">
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Part } from '../../../../assist/lexicon/parts.ts';
  import { mostCalls, tokensOf } from './asking.svelte.ts';

  let { parts, onclick }: { parts: readonly Part[]; onclick: () => void } = $props();
  const id = $props.id();

  const calls = $derived(count(parts.length, 'call'));
  const refusal = $derived.by(() => {
    if (parts.length > mostCalls)
      return `That would take ${calls}, and the limit is ${mostCalls}. Choose less material.`;
    return runs.running ? 'Another run is going.' : undefined;
  });
</script>

{#if parts.length > 0}
  <div class="row">
    <Button disabled={!!refusal} aria-describedby={id} {onclick}>Ask a model</Button>
    <p class="muted small">
      <span {id}>
        {refusal ?? `${calls}, about ${count(tokensOf(parts), 'token')}. A faulty reply takes one more.`}
      </span>
      {#if models.choice}<Button kind="link" onclick={() => models.pick()}>
          Model: {modelLabel(models.choice.model)}
        </Button>{/if}
    </p>
  </div>
{/if}

<style>
  div > :global(button) {
    flex: none;
  }
</style>
