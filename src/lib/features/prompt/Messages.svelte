<!-- The messages, linked to the source line by line. A very long prompt is drawn a page at a time. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import MessageCard from './MessageCard.svelte';
  import { beginning, layOut, type Place } from './rows.ts';

  let { compiled }: { compiled: Compiled } = $props();
  let list: HTMLElement;

  /** Where each page after the first starts, up to the one that is shown. */
  let turned = $state.raw<Place[]>([]);
  const starts = $derived(
    turned.filter(({ message, offset }) => offset < (compiled.messages[message]?.text.length ?? 0)),
  );
  const page = $derived(layOut(compiled, starts.at(-1) ?? beginning));

  $effect(() => {
    if (!view.pointer?.follow) return;
    const frame = requestAnimationFrame(() => list.querySelector('.lit')?.scrollIntoView({ block: 'nearest' }));
    return () => cancelAnimationFrame(frame);
  });
</script>

{#if page.next || starts.length > 0}
  <div class="row">
    <p class="muted">Part {starts.length + 1} of a long prompt. Copy and Run take all of it.</p>
    <Button disabled={starts.length === 0} onclick={() => (turned = starts.slice(0, -1))}>Previous</Button>
    <Button disabled={!page.next} onclick={() => page.next && (turned = [...starts, page.next])}>Next</Button>
  </div>
{/if}

<div class="stack" bind:this={list}>
  {#each page.cards as card (card.index)}<MessageCard {card} />{/each}
</div>

<style>
  p {
    flex: 1;
  }
</style>
