<script lang="ts">
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button, { type ButtonKind } from '$lib/ui/Button.svelte';
  import { lessons } from '../../../content/lessons.ts';
  import { openLesson } from './actions.ts';

  let { kind }: { kind?: ButtonKind } = $props();

  const next = $derived(lessons[lessons.findIndex(({ id }) => id === lesson.source?.id) + 1]);

  async function go(): Promise<void> {
    if (!next) return view.ask('learn');
    await openLesson(next.id);
    // This button is gone by now, and the new task is what there is to read.
    document.getElementById('panel-lesson')?.focus();
  }
</script>

<Button {kind} onclick={go}>{next ? 'Next lesson' : 'All lessons'}</Button>
