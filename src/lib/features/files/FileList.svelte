<script lang="ts">
  import type { OpenFile } from '$lib/state/file.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { download } from '$lib/ui/download.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';

  const workspace = $derived(session.workspace);
  let renaming = $state.raw<OpenFile>();

  function open(file: OpenFile): void {
    workspace.open(file);
    view.show('source');
  }

  /** The change and its undoing stay with this workspace, even if another is opened in between. */
  function undoable(text: string, undo: (owner: typeof workspace) => void): void {
    const owner = workspace;
    notices.show(text, { action: { label: 'Undo', run: () => undo(owner) } });
  }

  function rename(file: OpenFile, path: string): void {
    const before = file.path;
    if (path === before) return;
    workspace.renameFile(file, path);
    undoable(`Renamed \`${before}\` to \`${path}\`.`, (owner) => owner.renameFile(file, before));
  }

  function remove(file: OpenFile): void {
    workspace.deleteFile(file);
    undoable(`Deleted \`${file.path}\`.`, (owner) => owner.restoreFile(file));
  }

  const actions = (file: OpenFile): MenuItem[] => [
    { label: 'Rename…', run: () => (renaming = file) },
    { label: 'Download', run: () => download(file.path, file.content) },
    { label: 'Delete', run: () => remove(file) },
  ];
</script>

<ul aria-label="Files">
  {#each workspace.files as file (file)}
    <li>
      <button class="side-item" title={file.path} aria-current={file === workspace.file} onclick={() => open(file)}>
        <span class="clipped">{file.path}</span>
      </button>
      <div class="more"><Menu name="Actions for {file.path}" items={actions(file)} /></div>
    </li>
  {/each}
</ul>
<button class="side-item muted" onclick={() => (view.dialog = 'addFile')}>
  <span><Icon name="plus" /> Add or drop a file</span>
</button>

{#if renaming}
  {const file = $derived(renaming)}
  <NameDialog
    title="Rename the file"
    verb="Rename"
    initial={file.path}
    check={(path) => workspace.pathProblem(path, file)}
    onaccept={(path) => rename(file, path)}
    onclose={() => (renaming = undefined)}
  />
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    position: relative;
  }

  li > button {
    padding-right: 30px;
  }

  .more {
    position: absolute;
    inset: 0 3px 0 auto;
    display: flex;
  }

  @media (hover: hover) {
    li:not(:hover, :focus-within) .more {
      opacity: 0;
    }
  }
</style>
