<!-- The tasks and their links, scaled to the pane. Arrow keys move through the tasks in the order of the file. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { rove } from '$lib/ui/roving.ts';
  import { flushSync, untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import Arrow from './Arrow.svelte';
  import type { Drawing } from './geometry.ts';
  import Legend from './Legend.svelte';
  import type { Marks } from './marks.ts';
  import { choicesOf } from './progress.ts';
  import TaskNode from './TaskNode.svelte';

  let { drawing, marks, onchoose }: { drawing: Drawing; marks: Marks; onchoose: (id: string) => void } = $props();

  /** A graph that would have to be smaller to fit is scrolled instead. */
  const leastLegible = 0.7;
  const zoomStep = 1.3;

  let viewport: HTMLElement;
  let width = $state(0);
  let zoom = $state<number>();
  let focused = $state<string>();

  const { graph, layout } = $derived(drawing);
  const height = $derived(Math.max(260, Math.round((innerHeight.current ?? 0) * 0.55)));
  const whole = $derived(Math.min(1, (width || layout.width) / layout.width, height / layout.height));
  const scale = $derived(whole === 1 ? 1 : Math.max(whole, zoom ?? leastLegible));
  const ids = $derived(graph.nodes.flatMap(({ task }) => task?.id ?? []));
  const tabStop = $derived([focused, marks.chosen].find((id) => id !== undefined && ids.includes(id)) ?? ids[0]);
  const links = $derived(
    graph.links.map(({ from, to, kind }) => ({
      kind,
      taken: kind !== 'need' && choicesOf(graph.nodes[from]!.id, marks.progress).includes(graph.nodes[to]!.id),
    })),
  );

  const cursor = $derived(marks.cursor);
  const chosen = $derived(marks.chosen);
  const isMeasured = $derived(width > 0);
  // In this order, so that at first the chosen task wins over the cursor's, and that over the first.
  $effect(() => void (isMeasured && bringIntoSight(untrack(() => ids[0]))));
  $effect(() => void (isMeasured && layout && bringIntoSight(cursor)));
  $effect(() => void (isMeasured && bringIntoSight(chosen)));

  /** Scrolls only the graph: `scrollIntoView` would move the pane as well. */
  function bringIntoSight(id: string | undefined): void {
    untrack(() => {
      const box = layout.boxes[graph.nodes.findIndex((node) => node.id === id)];
      if (!box) return;
      const along = (from: number, length: number, scrolled: number, room: number): number =>
        from >= scrolled && from + length <= scrolled + room ? scrolled : from + (length - room) / 2;
      viewport.scrollTo(
        along(box.x * scale, box.width * scale, viewport.scrollLeft, viewport.clientWidth),
        along(box.y * scale, box.height * scale, viewport.scrollTop, viewport.clientHeight),
      );
    });
  }

  /** Keeps what is in the middle there. */
  function zoomTo(next: number): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight, scrollWidth, scrollHeight } = viewport;
    zoom = Math.min(next, 1);
    flushSync();
    viewport.scrollTo(
      ((scrollLeft + clientWidth / 2) / scrollWidth) * viewport.scrollWidth - viewport.clientWidth / 2,
      ((scrollTop + clientHeight / 2) / scrollHeight) * viewport.scrollHeight - viewport.clientHeight / 2,
    );
  }

  function move(event: KeyboardEvent, index: number): void {
    const next = rove(event.key, index, ids.length, 'vertical') ?? rove(event.key, index, ids.length, 'horizontal');
    if (next === undefined) return;
    event.preventDefault();
    viewport.querySelectorAll('button')[next]?.focus();
  }
</script>

<div class="card">
  <div class="viewport" style:max-height="{height}px" bind:this={viewport} bind:offsetWidth={width}>
    <div
      class="sheet"
      style:width="{Math.floor(layout.width * scale)}px"
      style:height="{Math.floor(layout.height * scale)}px"
    >
      <div class="picture" style:scale>
        <svg width={layout.width} height={layout.height} aria-hidden="true">
          {#each links as link, index (index)}<Arrow {...link} {...layout.arrows[index]!} />{/each}
        </svg>
        <div role="listbox" aria-label="Tasks">
          {#each graph.nodes as { id, task }, index (index)}
            {const box = $derived(layout.boxes[index]!)}
            {#if task}
              <TaskNode
                {task}
                {box}
                {marks}
                tabindex={id === tabStop ? 0 : -1}
                onclick={() => onchoose(id)}
                onfocus={() => (focused = id)}
                onkeydown={(event) => move(event, index)}
              />
            {:else}
              <code
                aria-hidden="true"
                style:left="{box.x}px"
                style:top="{box.y}px"
                style:width="{box.width}px"
                style:height="{box.height}px"
              >
                END
              </code>
            {/if}
          {/each}
        </div>
      </div>
    </div>
  </div>
  {#if links.length > 0 || whole < 1}
    <div class="row foot">
      <Legend {links} />
      {#if whole < 1}
        <Button kind="quiet" aria-label="Zoom out" data-repeats onclick={() => zoomTo(scale / zoomStep)}>
          <Icon name="dash" />
        </Button>
        <Button kind="quiet" aria-label="Zoom in" data-repeats onclick={() => zoomTo(scale * zoomStep)}>
          <Icon name="plus" />
        </Button>
        <Button kind="quiet" class="small" onclick={() => zoomTo(0)}>Fit</Button>
      {/if}
    </div>
  {/if}
</div>

<style>
  .viewport {
    overflow: auto;
    background: var(--panel);
  }

  .sheet {
    margin: auto;
    overflow: clip;
  }

  .picture {
    position: relative;
    width: max-content;
    transform-origin: 0 0;
  }

  svg {
    display: block;
  }

  code {
    position: absolute;
    display: grid;
    place-items: center;
    border-radius: 15px;
    background: var(--muted);
    color: var(--bg);
    font-weight: 600;
  }

  .foot {
    min-height: 32px;
    padding: 2px 12px;
    border-top: 1px solid var(--line);
  }
</style>
