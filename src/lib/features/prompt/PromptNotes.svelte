<!-- Why this prompt cannot be run yet. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Compiled } from '../../../core/compiler/compiled.ts';

  let { compiled }: { compiled: Compiled } = $props();
  const mostNamed = 5;
  const error = $derived(compiled.diagnostics.find(({ severity }) => severity === 'error'));
  const { missing } = $derived(compiled);
</script>

{#if error}
  <Callout tone="warn">
    <Button kind="link" onclick={() => compilation.reveal(error)}>
      {error.input === undefined ? `Line ${error.line}` : 'Inputs'}:
    </Button>
    <CodeText text={error.message} />
  </Callout>
{:else if missing.length > 0}
  <Callout tone="warn">
    To run this, fill in
    {#each missing.slice(0, mostNamed) as name, index (name)}
      {index > 0 ? ', ' : ''}<Button kind="link" onclick={() => view.focusInput(name)}>{name}</Button>
    {/each}{missing.length > mostNamed ? ` and ${count(missing.length - mostNamed, 'other input')}` : ''}.
  </Callout>
{/if}
