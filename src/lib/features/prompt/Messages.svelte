<!-- The messages, linked to the source line by line. A very long prompt is drawn a page at a time. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import { foldLexicon } from './fold-lexicon.ts';
  import MessageCard from './MessageCard.svelte';
  import { beginning, layOut, type Place } from './rows.ts';

  let { compiled }: { compiled: Compiled } = $props();
  let list: HTMLElement;

  let unfolded = $state(false);
  const short = $derived(foldLexicon(compiled));
  const shown = $derived(unfolded ? compiled : short);

  /** Where each page after the first starts, up to the one that is shown. */
  let turned = $state.raw<Place[]>([]);
  const starts = $derived(turned.filter(({ message, offset }) => offset < (shown.messages[message]?.text.length ?? 0)));
  const page = $derived(layOut(shown, starts.at(-1) ?? beginning));

  $effect(() => {
    if (!view.pointer?.follow) return;
    const frame = requestAnimationFrame(() => list.querySelector('.lit')?.scrollIntoView({ block: 'nearest' }));
    return () => cancelAnimationFrame(frame);
  });
</script>

{#if short.folded}
  <p class="muted grows">
    {#if !unfolded}{count(short.folded, 'more line')} of the lexicon will be sent.{/if}
    <Button kind="link" onclick={() => ([unfolded, turned] = [!unfolded, []])}>
      {unfolded ? 'Fold the lexicon' : 'Show them'}
    </Button>
  </p>
{/if}

{#if page.next || starts.length > 0}
  <div class="row">
    <p class="muted grows">Part {starts.length + 1} of a long prompt. Copy and Run take all of it.</p>
    <Button data-repeats disabled={starts.length === 0} onclick={() => (turned = starts.slice(0, -1))}>Previous</Button>
    <Button data-repeats disabled={!page.next} onclick={() => page.next && (turned = [...starts, page.next])}>
      Next
    </Button>
  </div>
{/if}

<div class="stack" bind:this={list}>
  {#each page.cards as card (card.index)}<MessageCard {card} message={compiled.messages[card.index]!} />{/each}
</div>
