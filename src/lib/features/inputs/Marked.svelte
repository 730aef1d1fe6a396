<!-- Shows stretches of a text field's text as marked, on a copy of that text which lies behind it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Mark } from './control.ts';

  let { text, marks, children }: { text: string; marks: readonly Mark[]; children: Snippet } = $props();
  let copy = $state<HTMLElement>();
  let scrolled = $state(0);

  /** Plain and marked text by turns. A mark whose words have been edited or moved is left out. */
  const pieces = $derived.by(() => {
    const all: string[] = [];
    let at = 0;
    for (const mark of marks.toSorted((a, b) => a.from - b.from)) {
      const to = mark.from + mark.text.length;
      if (to <= at || !text.startsWith(mark.text, mark.from)) continue;
      all.push(text.slice(at, Math.max(at, mark.from)), text.slice(Math.max(at, mark.from), to));
      at = to;
    }
    return all.length > 0 ? [...all, `${text.slice(at)}\n`] : [];
  });

  $effect(() => copy?.scrollTo(0, scrolled));
</script>

<div
  class="field"
  onscrollcapture={(event) => event.target !== copy && (scrolled = (event.target as Element).scrollTop)}
>
  {#if pieces.length > 0}
    <!-- prettier-ignore -->
    <div class="copy" aria-hidden="true" dir="auto" bind:this={copy}>{#each pieces as piece, index (index)}{#if index % 2}<mark>{piece}</mark>{:else}{piece}{/if}{/each}</div>
  {/if}
  {@render children()}
</div>

<style>
  .field {
    position: relative;
  }

  .copy,
  .field :global(textarea) {
    /* Or a scroll bar on one of them would wrap its lines otherwise. */
    scrollbar-gutter: stable;
  }

  .field :global(textarea) {
    position: relative;
    background: none;
  }

  .copy {
    position: absolute;
    inset: 1px;
    padding: 6px 10px;
    overflow: hidden;
    color: transparent;
    overflow-wrap: break-word;
    white-space: pre-wrap;
  }

  mark {
    padding: 0;
    box-shadow: 0 1px 0 var(--ok);
    color: transparent;
  }

  @media (pointer: coarse) {
    .copy {
      font-size: 16px;
    }
  }
</style>
