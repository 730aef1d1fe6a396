<!-- Why this prompt cannot be run yet. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import { latest } from '$lib/ui/latest.ts';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import { promptTokens } from '../../../core/text/tokens.ts';
  import { contextWarning } from '../../../runtime/providers/context-size.ts';

  let { compiled }: { compiled: Compiled } = $props();
  const mostNamed = 5;
  const error = $derived(compiled.diagnostics.find(({ severity }) => severity === 'error'));
  const { missing, messages, settings } = $derived(compiled);
  let tooLong = $state<string>();

  $effect(() => {
    const model = models.choice?.model;
    const warning = async (): Promise<string | undefined> =>
      model && contextWarning(model, promptTokens(messages), settings.maxTokens);
    latest(warning, (text) => (tooLong = text));
  });
</script>

{#if error}
  <Callout tone="warn">
    <Button kind="link" onclick={() => compilation.reveal(error)}>
      {error.input === undefined ? compilation.nameOfPlace(error) : 'Inputs'}:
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
{:else if tooLong}
  <Callout tone="warn"><CodeText text={tooLong} /></Callout>
{/if}
