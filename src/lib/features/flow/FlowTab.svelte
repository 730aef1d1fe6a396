<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { forecast } from '$lib/state/runs/forecast.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { downloadText } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import { tick, untrack } from 'svelte';
  import { mermaidOf } from '../../../formats/views/mermaid.ts';
  import { graphOf } from '../../../formats/views/task-graph.ts';
  import { FollowedRun } from './followed.svelte.ts';
  import { shapeOf, type Drawing } from './geometry.ts';
  import Graph from './Graph.svelte';
  import { layouts, mostDrawn } from './layouts.svelte.ts';
  import type { Marks } from './marks.ts';
  import type { NumberedPass } from './progress.ts';
  import RunLine from './RunLine.svelte';
  import { svgOf } from './svg.ts';
  import TaskCard from './TaskCard.svelte';
  import TaskList from './TaskList.svelte';
  import Timeline from './Timeline.svelte';
  import { describeCalls, describeForecast } from './words.ts';

  forecast.watch();
  const followed = new FollowedRun();

  let section: HTMLElement;
  /** With none, or one of another run or task, the task's last pass is shown. */
  let picked = $state.raw<{ run?: string; pass: NumberedPass }>();
  let lastDrawing: Drawing | undefined;

  const graph = $derived(graphOf(compilation.result?.tasks ?? []));
  const tasks = $derived(graph.nodes.flatMap(({ task }) => task ?? []));
  const shape = $derived(tasks.length > 0 && tasks.length <= mostDrawn ? JSON.stringify(shapeOf(graph)) : undefined);
  const isListed = $derived(!shape || (layouts.latest?.shape === shape && !layouts.latest.layout));
  // The last one stays until the new shape is laid out, so that typing does not make it blink.
  const drawing = $derived.by(() => {
    const { latest } = layouts;
    if (isListed) lastDrawing = undefined;
    else if (latest?.layout && latest.shape === shape) lastDrawing = { graph, layout: latest.layout };
    return lastDrawing;
  });

  const { entry, progress, elapsedMs } = $derived(followed);
  const predictions = $derived(runs.running || !forecast.tasks?.size ? undefined : forecast.tasks);
  const cursor = $derived.by(() => {
    const [path, at] = [session.workspace.file?.path, view.cursorLine];
    return tasks.find(({ file, line, lastLine }) => file === path && line <= at && at <= lastLine)?.id;
  });
  const marks = $derived<Marks>({ progress, predictions, cursor, chosen: view.task });

  const task = $derived(tasks.find(({ id }) => id === view.task));
  const pass = $derived.by(() => {
    const passes = (view.task !== undefined && progress?.byTask.get(view.task)) || [];
    const wanted = picked?.run === entry?.key ? picked?.pass.events[0]?.seq : undefined;
    return passes.find(({ events }) => events[0]?.seq === wanted) ?? passes.at(-1);
  });

  const path = $derived(compilation.job?.path ?? '');
  const stem = $derived(path.replace(/^.*\/|\.parl$/g, ''));
  const downloads = $derived.by((): MenuItem[] => {
    const drawn = drawing;
    return [
      ...(drawn ? [{ label: 'As SVG', run: () => downloadText(stem, 'svg', svgOf(drawn, path)) }] : []),
      { label: 'As Mermaid', run: () => downloadText(stem, 'mmd', mermaidOf(tasks)) },
    ];
  });

  $effect(() => {
    const wanted = shape;
    if (wanted) untrack(() => void layouts.want(wanted));
  });

  async function choose(id: string, chosen?: NumberedPass): Promise<void> {
    view.task = id;
    picked = chosen && { run: entry?.key, pass: chosen };
    await tick();
    section.querySelector('article > :first-child')?.scrollIntoView({ block: 'nearest' });
  }

  function close(): void {
    section.querySelector<HTMLElement>('[aria-selected="true"], [aria-pressed="true"]')?.focus();
    view.task = undefined;
  }
</script>

<section class="stack padded" aria-label="Flow" bind:this={section}>
  <div class="row head">
    <p class="muted">
      {count(tasks.length, 'task')}
      {#if compilation.result?.ok}· <span>{describeCalls(compilation.result.calls)}</span>{/if}
    </p>
    <Menu label="Download" items={downloads} />
    <Button disabled={runs.running} onclick={() => runs.start({ steps: true })}>Step through</Button>
  </div>
  {#if drawing}
    {#key path}<Graph {drawing} {marks} onchoose={choose} />{/key}
  {:else if isListed}
    <p class="muted small">
      {shape ? 'This graph could not be laid out in time' : `A graph is drawn for up to ${mostDrawn} tasks`}, so these
      are listed. The Mermaid download has all the links.
    </p>
    <TaskList {tasks} {marks} onchoose={choose} />
  {:else}
    <p class="muted">Drawing…</p>
  {/if}
  {#if entry && progress}<RunLine {entry} {elapsedMs} />{/if}
  {#if predictions}<p class="muted">{describeForecast(predictions)}</p>{/if}
  {#if view.task !== undefined && (task || pass)}
    {#key entry?.key}
      <TaskCard
        id={view.task}
        {task}
        {progress}
        {pass}
        {elapsedMs}
        onpass={(next) => choose(next.id, next)}
        onclose={close}
      />
    {/key}
  {/if}
  {#if progress?.passes.length}
    <h2 class="caption">Timeline</h2>
    <Timeline {progress} {elapsedMs} shown={pass} onchoose={(next) => choose(next.id, next)} />
  {/if}
</section>

<style>
  .head {
    gap: 16px;
  }

  .head p {
    flex: 1;
  }

  .head span {
    display: inline-block;
  }

  h2 {
    margin-bottom: -6px;
  }

  section :global(article > :first-child) {
    /* Brings the start of what follows into sight with it. */
    scroll-margin: 16px 0 120px;
  }
</style>
