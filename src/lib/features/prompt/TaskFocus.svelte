<!-- Says which task's messages are shown, and leads to another. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { TaskOutline } from '../../../core/compiler/compiled.ts';

  const tasks = $derived(compilation.result?.tasks ?? []);
  const task = $derived(tasks.find(({ id }) => id === compilation.result?.focus?.id));

  function remarkOn({ kind, tools, agent, each, needs }: TaskOutline): string {
    if (kind !== 'model')
      return `It calls no model itself: it ${agent ? `runs \`${agent}\`` : `calls \`${tools[0] ?? ''}\``}.`;
    return [
      each && `It is sent for each item of \`${each}\`, as here for the first.`,
      needs.length > 0 && 'What other tasks give is filled in during the run.',
      tools.length > 0 && `It may use ${tools.map((name) => `\`${name}\``).join(', ')}.`,
    ]
      .filter(Boolean)
      .join(' ');
  }
</script>

<div class="row">
  <select aria-label="Task" value={task?.id} onchange={(event) => compilation.showTask(event.currentTarget.value)}>
    {#each tasks as { id } (id)}<option>{id}</option>{/each}
  </select>
  {#if task}<p class="muted small"><CodeText text={remarkOn(task)} /></p>{/if}
</div>

<style>
  select {
    flex: none;
    max-width: 45%;
  }
</style>
