<!-- Takes files dropped anywhere on the page. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';

  /** Entering a child comes before leaving its parent, so the two are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function drop(event: DragEvent): void {
    depth = 0;
    if (!hasFiles(event)) return;
    event.preventDefault();
    // Only now can it be asked what is a folder.
    const items = [...(event.dataTransfer?.items ?? [])].flatMap(
      (item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
    );
    import('./add-files.ts')
      .then(async ({ addFiles, dropped }) => addFiles(await dropped(items)))
      .catch((error) => notices.fail('That could not be added.', error));
  }

  /** Links to hand-ins, pasted where nothing else takes them. */
  function paste({ target, clipboardData }: ClipboardEvent): void {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!text.includes('#w=') || view.dialog || (target as Element).closest('input, textarea, .cm-content')) return;
    import('$lib/state/lessons/classroom.svelte.ts')
      .then(({ classroom }) => classroom.offer(classroom.pasted(text)))
      .catch((error) => notices.fail('That could not be read.', error));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={(event) => hasFiles(event) && (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondrop={drop}
  onpaste={paste}
/>

{#if depth > 0}<div>Drop files or a folder to add them, a zip to open it, or hand-ins to check them</div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 500;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-faint) 90%, transparent);
    color: var(--accent);
    font-size: 16px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
