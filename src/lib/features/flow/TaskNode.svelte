<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { TaskOutline } from '../../../core/compiler/compiled.ts';
  import { traitsOf } from '../../../formats/views/task-graph.ts';
  import type { Box } from './geometry.ts';
  import { accessibleName, type Marks } from './marks.ts';
  import PredictionMark from './PredictionMark.svelte';
  import { statusOfTask } from './progress.ts';
  import StatusMark from './StatusMark.svelte';
  import { tagOf } from './words.ts';

  let { task, box, marks, ...attributes }: { task: TaskOutline; box: Box; marks: Marks } & HTMLButtonAttributes =
    $props();

  const status = $derived(marks.progress && statusOfTask(task.id, marks.progress));
  const prediction = $derived(marks.predictions?.get(task.id));
  const lines = $derived([task.title, traitsOf({ ...task, neverRuns: undefined }).join(', ')].filter(Boolean));
</script>

<button
  {...attributes}
  type="button"
  role="option"
  class={[task.kind, status?.state, { each: task.each !== undefined, never: task.neverRuns, end: task.id === 'END' }]}
  aria-label={accessibleName(task, marks)}
  aria-selected={task.id === marks.chosen}
  aria-current={task.id === marks.cursor ? 'location' : undefined}
  title={[task.id, ...lines].join('\n')}
  style:left="{box.x}px"
  style:top="{box.y}px"
  style:width="{box.width}px"
  style:height="{box.height}px"
  ondblclick={() => compilation.reveal(task)}
  onpointerenter={() => view.point(task.file === session.workspace.file?.path ? task.line : undefined)}
  onpointerleave={() => view.point(undefined)}
>
  <span class="row">
    <code class="clipped">{task.id}</code>
    <span class="tag muted">{tagOf(task)}</span>
  </span>
  {#each lines.slice(0, status ? 1 : 2) as line, index (index)}
    <span class={['clipped small', { muted: index > 0 || !task.title }]}>{line}</span>
  {/each}
  {#if status}<StatusMark {...status} />{/if}
  {#if prediction}<span class="prediction"><PredictionMark {prediction} /></span>{/if}
</button>

<style>
  button {
    --edge: color-mix(in srgb, var(--muted) 60%, var(--bg));
    position: absolute;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    padding: 0 11px;
    border: 1px solid var(--edge);
    border-radius: 9px;
    background: var(--bg);
    line-height: 18px;
    text-align: left;
    scroll-margin: 16px;
  }

  code {
    flex: 1;
    font-weight: 600;
  }

  .tag {
    flex: none;
    font-size: 11px;
  }

  .prediction {
    position: absolute;
    top: -10px;
    right: 6px;
    display: flex;
  }

  .call {
    border-radius: 0;
  }

  .agent {
    border-width: 4px;
    border-style: double;
    padding: 0 8px;
  }

  .end {
    padding: 0 22px;
    border-radius: 34px;
  }

  .each {
    box-shadow:
      4px 4px 0 -1px var(--bg),
      4px 4px 0 var(--edge);
  }

  .never {
    border-style: dashed;
  }

  .never,
  .skipped,
  .unreached {
    background: var(--panel);
    color: var(--muted);
  }

  .running {
    --edge: var(--accent);
    background: var(--accent-faint);
  }

  .done,
  .kept,
  .edited {
    --edge: var(--ok);
  }

  .failed {
    --edge: var(--bad);
    background: var(--bad-soft);
  }

  .stopped {
    --edge: var(--warn);
  }

  button:hover {
    --edge: var(--text);
  }

  button[aria-current] {
    background: var(--lit);
  }

  /* Points at the task under the cursor, so that its colour is not the only sign. */
  button[aria-current]::before {
    content: '';
    position: absolute;
    top: calc(50% - 6px);
    right: calc(100% + 5px);
    border: 6px solid transparent;
    border-right: 0;
    border-left: 8px solid var(--text);
  }

  [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  button:focus-visible {
    outline: 3px solid var(--accent);
    outline-offset: 2px;
  }
</style>
