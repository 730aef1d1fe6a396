<!-- Stands in for a graph that is too large to draw. -->
<script lang="ts">
  import LongList from '$lib/ui/LongList.svelte';
  import type { TaskOutline } from '../../../core/compiler/compiled.ts';
  import { traitsOf } from '../../../formats/views/task-graph.ts';
  import { accessibleName, type Marks } from './marks.ts';
  import PredictionMark from './PredictionMark.svelte';
  import { statusOfTask } from './progress.ts';
  import Row from './Row.svelte';
  import StatusMark from './StatusMark.svelte';
  import { relationsOf } from './words.ts';

  let { tasks, marks, onchoose }: { tasks: TaskOutline[]; marks: Marks; onchoose: (id: string) => void } = $props();

  let holder: HTMLElement;

  const cursorIndex = $derived(tasks.findIndex(({ id }) => id === marks.cursor));
  const total = $derived(tasks.length);

  $effect(() => {
    const list = holder.firstElementChild!;
    const top = (list.scrollHeight * (cursorIndex + 0.5)) / total;
    const isInSight = top > list.scrollTop && top < list.scrollTop + list.clientHeight;
    if (cursorIndex >= 0 && !isInSight) list.scrollTop = top - list.clientHeight / 2;
  });
</script>

<div bind:this={holder}>
  <LongList items={tasks} key={({ id }) => id} role="group" aria-label="Tasks">
    {#snippet row(task)}
      {const prediction = $derived(marks.predictions?.get(task.id))}
      <Row
        aria-label={accessibleName(task, marks)}
        aria-pressed={task.id === marks.chosen}
        aria-current={task.id === marks.cursor ? 'location' : undefined}
        onclick={() => onchoose(task.id)}
      >
        <code class="clipped">{task.id}</code>
        <span class="grows clipped muted small">
          {[task.title, ...traitsOf(task), ...relationsOf(task)].filter(Boolean).join(' · ')}
        </span>
        {#if marks.progress}<StatusMark {...statusOfTask(task.id, marks.progress)} />{/if}
        {#if prediction}<PredictionMark {prediction} />{/if}
      </Row>
    {/snippet}
  </LongList>
</div>
