<!-- An image or a recording: one of the workspace's, or a file that is picked, dropped or pasted here. -->
<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Thumbnail from '$lib/ui/Thumbnail.svelte';
  import { relativePath, resolvePath } from '../../../core/base/files.ts';
  import type { MediaKind } from '../../../core/types/type.ts';
  import { bringMedia, isPathOf } from './bring-media.ts';
  import ChoiceControl from './ChoiceControl.svelte';
  import type { ControlProps } from './control.ts';
  import { isTranscriptPath } from './transcript-path.ts';

  let { medium, ...control }: ControlProps & { medium: MediaKind } = $props();

  const { workspace } = $derived(session);
  const from = $derived(workspace.prompt?.path ?? '');
  const options = $derived(
    workspace.files
      .filter(({ path }) => isPathOf[medium](path) || (medium === 'audio' && isTranscriptPath(path)))
      .map(({ path }) => ({ value: relativePath(from, path) })),
  );
  const value = $derived(control.value ?? control.fallback);
  const file = $derived(typeof value === 'string' ? workspace.fileAt(resolvePath(from, value)) : undefined);
  let picker: HTMLInputElement;
  let area: HTMLElement;
  let isOver = $state(false);

  async function take(files: File[]): Promise<void> {
    const { onchange, onmany } = control;
    const paths: string[] = [];
    for (const each of files) {
      const path = await bringMedia(each, medium, workspace);
      if (path) paths.push(relativePath(from, path));
    }
    if (paths.length > 0) (onmany ?? (([first]) => onchange(first)))(paths);
  }

  function pick(): void {
    void take([...(picker.files ?? [])]);
    picker.value = '';
  }

  /** The page as a whole takes dropped files too, and must not hear of these. */
  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    isOver = event.type === 'dragenter' || event.type === 'dragover';
    if (event.type === 'drop') void take([...event.dataTransfer.files]);
  }

  /** A browser gives a paste to the page, and not to the button or menu that has the focus. */
  function paste(event: ClipboardEvent): void {
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length === 0 || !area.contains(document.activeElement)) return;
    event.preventDefault();
    void take(files);
  }
</script>

<svelte:document onpastecapture={paste} />

<div
  class={['media', { over: isOver }]}
  role="group"
  aria-label="File for {control.label}"
  tabindex="-1"
  bind:this={area}
  ondragenter={drag}
  ondragover={drag}
  ondragleave={drag}
  ondrop={drag}
>
  {#if medium === 'image' && file}<Thumbnail content={file.content} name={file.path} />{/if}
  <div class="ways">
    <ChoiceControl {...control} {options} />
    <Button aria-label="Add a file for {control.label}" onclick={() => picker.click()}>Add a file…</Button>
    <span class="muted small">or drop or paste one here</span>
  </div>
  <input
    type="file"
    hidden
    multiple={!!control.onmany}
    accept={medium === 'image' ? 'image/png,image/jpeg,image/gif,image/webp' : 'audio/*,video/mp4,video/webm'}
    bind:this={picker}
    onchange={pick}
  />
</div>

<style>
  .media {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 12px;
    padding: 6px;
    border: 1px dashed var(--line);
    border-radius: var(--radius);
  }

  .media:focus,
  .over {
    border-color: var(--accent);
    outline: none;
    background: var(--accent-faint);
  }

  .media :global(img) {
    max-width: 88px;
    max-height: 48px;
  }

  .ways {
    display: flex;
    flex: 1 1 220px;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
    min-width: 0;
  }
</style>
