<!-- Why Run sent nothing. It follows the prompt as that is mended. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { refusalOf } from '../../../runtime/not-sendable.ts';

  const { result } = $derived(compilation);
  const refusal = $derived(result && refusalOf(result));
  const error = $derived(result?.diagnostics.find(({ severity }) => severity === 'error'));
</script>

{#if refusal}
  <Callout tone="bad">
    <p><CodeText text={refusal.message} /></p>
    {#if error}
      <Button onclick={() => compilation.reveal(error)}>Show the error</Button>
    {:else if result?.missing.length}
      <Button onclick={() => view.focusInput(result?.missing[0] ?? '')}>Fill it in</Button>
    {/if}
  </Callout>
{/if}

<style>
  p {
    margin-bottom: 10px;
  }
</style>
