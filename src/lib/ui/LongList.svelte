<!-- Rows of one height, of which only those near the part in sight are drawn. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';

  interface Props extends HTMLAttributes<HTMLElement> {
    items: readonly Item[];
    key: (item: Item) => string;
    /** Stays above the rows. */
    head?: Snippet;
    row: Snippet<[Item, number]>;
    /** Wider rows scroll sideways. */
    minWidth?: number;
  }

  let { items, key, head, row, minWidth = 0, ...attributes }: Props = $props();

  const rowHeight = matchMedia('(pointer: coarse)').matches ? 42 : 34;
  /** Beyond each edge, so that a fast scroll and the Tab key find rows there. */
  const spare = 12;
  let top = $state(0);
  let height = $state(0);
  let element: HTMLElement;

  const first = $derived(Math.max(0, Math.min(Math.floor(top / rowHeight), items.length) - spare));
  const drawn = $derived(items.slice(first, first + Math.ceil(height / rowHeight) + 2 * spare));

  /** Scrolls no further than it takes to show this row, and gives the list's element. */
  export function reveal(index: number): HTMLElement {
    const above = element.querySelector('.head')?.clientHeight ?? 0;
    const least = (index + 1) * rowHeight + above - height;
    if (index >= 0) top = element.scrollTop = Math.min(Math.max(element.scrollTop, least), index * rowHeight);
    return element;
  }
</script>

<div
  {...attributes}
  class="list card"
  style:--row-height="{rowHeight}px"
  bind:this={element}
  bind:clientHeight={height}
  onscroll={(event) => (top = event.currentTarget.scrollTop)}
>
  {#if head}<div class="head" style:min-width="{minWidth}px">{@render head()}</div>{/if}
  <div
    style:min-width="{minWidth}px"
    style:height="{items.length * rowHeight}px"
    style:padding-top="{first * rowHeight}px"
  >
    {#each drawn as item, offset (key(item))}{@render row(item, first + offset)}{/each}
  </div>
</div>

<style>
  div.list {
    position: relative;
    flex: none;
    max-height: var(--list-height, 44dvh);
    overflow: auto;
    overflow-anchor: none;
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--panel);
  }
</style>
