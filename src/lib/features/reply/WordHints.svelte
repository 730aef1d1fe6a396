<!-- What the lexicon says of a reply's words. A replacement changes what is shown and copied, never the run. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { latest } from '$lib/ui/latest.ts';
  import { compiler } from '$lib/worker/client.ts';
  import { untrack } from 'svelte';
  import type { WordHint } from '../../../core/contract/terms.ts';
  import type { Run } from '../../../core/records/run.ts';
  import { shown } from './shown.svelte.ts';

  let { run }: { run: Run } = $props();
  let hints = $state.raw<WordHint[]>([]);

  const terms = $derived(compilation.result?.lexicon?.terms);

  $effect(() => {
    const job = terms && untrack(() => compilation.job);
    hints = [];
    if (job)
      latest(
        () => compiler.ask('hints', job, run),
        (found) => (hints = found),
      );
    return () => shown.replacements.clear();
  });
</script>

{#if hints.length > 0}
  <ul class="bare-list muted small" aria-label="Lexicon hints">
    {#each hints as hint (hint)}
      {const chosen = $derived(shown.replacements.get(hint))}
      <li>
        <Icon name="info" />
        {#if chosen}
          Replaced with “{chosen}”, here and in what you copy.
          <Button kind="link" onclick={() => shown.replacements.delete(hint)}>Undo</Button>
        {:else}
          <CodeText text={hint.message} />
          {#each hint.replacements as word, index (index)}
            <Button kind="link" onclick={() => shown.replacements.set(hint, word)}>Use {word}</Button>&nbsp;
          {/each}
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    gap: 4px;
    overflow-wrap: anywhere;
  }
</style>
