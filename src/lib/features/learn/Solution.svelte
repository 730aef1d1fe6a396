<script lang="ts">
  import Fold from '$lib/ui/Fold.svelte';
  import Code from '$lib/ui/markdown/Code.svelte';
  import { solvedPath } from '../../../core/records/lesson-paths.ts';
  import type { Lesson } from '../../../core/records/lesson.ts';

  let { lesson }: { lesson: Lesson } = $props();

  const files = $derived(
    lesson.files.flatMap((file) => {
      const path = solvedPath(file.path);
      return path && 'text' in file ? { path, text: file.text } : [];
    }),
  );
</script>

<Fold summary="Show a solution">
  <div class="stack">
    {#each files as { path, text }, index (index)}
      <div>
        <p class="muted small">{path}</p>
        <Code {text} />
      </div>
    {/each}
  </div>
</Fold>
