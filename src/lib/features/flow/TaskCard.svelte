<!-- The chosen task: what it is, and what it did in the run. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { TaskOutline } from '../../../core/compiler/compiled.ts';
  import { traitsOf } from '../../../formats/views/task-graph.ts';
  import PassView from './PassView.svelte';
  import type { NumberedPass, Progress } from './progress.ts';
  import { relationsOf } from './words.ts';

  interface Props {
    id: string;
    /** Absent if the run had a task that the file no longer has. */
    task?: TaskOutline;
    progress?: Progress;
    pass?: NumberedPass;
    elapsedMs: number;
    onpass: (pass: NumberedPass) => void;
    onclose: () => void;
  }

  let { id, task, progress, pass, elapsedMs, onpass, onclose }: Props = $props();

  const passes = $derived(progress?.byTask.get(id) ?? []);
  const about = $derived(task ? [...traitsOf(task), ...relationsOf(task)].join(' · ') : 'no longer in the file');

  function nameOf({ round, try: attempt }: NumberedPass): string {
    if (passes.at(-1)?.round === 1) return `Try ${attempt}`;
    return attempt > 1 ? `Round ${round}, try ${attempt}` : `Round ${round}`;
  }
</script>

<article class="card" aria-label="Task {id}">
  <div class="card-head row">
    <h2><code>{id}</code> {task?.title}</h2>
    {#if task}<Button kind="link" onclick={() => compilation.reveal(task)}>{compilation.nameOfPlace(task)}</Button>{/if}
    <Button kind="quiet" aria-label="Close the task" onclick={onclose}><Icon name="cross" /></Button>
  </div>
  <div class="body stack">
    {#if about}<p class="about muted small">{about}</p>{/if}
    {#if progress && pass}
      {#if passes.length > 1}
        <select
          aria-label="Pass"
          value={passes.indexOf(pass)}
          onchange={(event) => onpass(passes[event.currentTarget.selectedIndex]!)}
        >
          {#each passes as other, index (index)}<option value={index}>{nameOf(other)}</option>{/each}
        </select>
      {/if}
      {#key `${id} ${pass.round} ${pass.try}`}<PassView {pass} isGoing={progress.isGoing} {elapsedMs} />{/key}
    {:else if progress}
      <p class="muted">{progress.isGoing ? 'It has not started yet.' : 'The run did not reach it.'}</p>
    {:else}
      <p class="muted">After a run, its prompt, reply and cost are shown here.</p>
    {/if}
  </div>
</article>

<style>
  .card-head {
    padding-block: 4px;
  }

  h2 {
    flex: 1;
    font-weight: 400;
  }

  code {
    margin-right: 4px;
    font-weight: 600;
  }

  .body {
    padding: 12px;
  }

  .about::first-letter {
    text-transform: uppercase;
  }

  select {
    align-self: start;
  }
</style>
