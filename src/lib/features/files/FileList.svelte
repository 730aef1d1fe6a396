<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { download } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import { SvelteSet } from 'svelte/reactivity';
  import { foldersAround, isAudioPath, isClaimsPath, isImagePath, isPromptPath } from '../../../core/base/files.ts';

  const workspace = $derived(session.workspace);
  const closed = new SvelteSet<string>();

  /** Each file that is in sight, after a row for each of its folders that has none yet. */
  const rows = $derived(
    workspace.files.flatMap((file, index, files) => {
      const folders = foldersAround(file.path).slice(0, -1).reverse();
      const paths = [...folders.filter((folder) => !files[index - 1]?.path.startsWith(folder)), file.path];
      return paths.flatMap((path) => {
        const around = folders.filter((folder) => folder.length < path.length);
        const row = { path, name: path.slice(around.at(-1)?.length).replace(/\/$/, ''), depth: around.length };
        return around.some((folder) => closed.has(folder))
          ? []
          : { ...row, file: path === file.path ? file : undefined };
      });
    }),
  );

  // Through a string, so that a keystroke does not redraw every row.
  const lexicons = $derived(JSON.stringify(compilation.result?.lexicon?.files ?? []));
  const termCounts = $derived(JSON.parse(lexicons) as { path: string; terms: number }[]);

  function choose(path: string, file?: OpenFile): void {
    if (!file) return void (closed.delete(path) || closed.add(path));
    workspace.open(file);
    view.show('source');
  }

  function remove(path: string): void {
    const from = workspace;
    import('./actions.ts')
      .then((loaded) => loaded.remove(from, path))
      .catch((error) => notices.fail('Nothing was deleted.', error));
  }

  const actions = (path: string, file?: OpenFile): MenuItem[] => [
    { label: 'Rename or move…', run: () => view.ask('renameFile', { path }) },
    ...(file
      ? [
          { label: 'Duplicate', run: () => void workspace.addFiles([{ path, text: file.content }]) },
          { label: 'Download', run: () => download(path.slice(path.lastIndexOf('/') + 1), file.content) },
        ]
      : [{ label: 'Add a file here…', run: () => view.ask('addFile', { folder: path }) }]),
    ...([isPromptPath, isClaimsPath, isImagePath, isAudioPath].some((is) => is(path))
      ? []
      : [{ label: 'Passages…', run: () => view.ask('passages', { path }) }]),
    { label: 'Delete', run: () => remove(path) },
  ];
</script>

<ul class="bare-list" aria-label="Files">
  {#each rows as { path, name, depth, file } (file ?? path)}
    {const terms = $derived(termCounts.find((lexicon) => lexicon.path === path)?.terms)}
    <li style:margin-left="{Math.min(depth, 6) * 12}px">
      <button
        class="side-item"
        title={path}
        aria-current={file && file === workspace.file}
        aria-expanded={file ? undefined : !closed.has(path)}
        onclick={() => choose(path, file)}
      >
        <span class="clipped">
          {#if !file}<Icon name={closed.has(path) ? 'right' : 'down'} />&nbsp;{/if}{name}
        </span>
        {#if terms !== undefined}<span class="terms muted small" aria-hidden="true">{count(terms, 'term')}</span>{/if}
      </button>
      <div class="more"><Menu name="Actions for {path}" items={actions(path, file)} /></div>
    </li>
  {/each}
</ul>
<button class="side-item muted" onclick={() => view.ask('addFile')}>
  <span><Icon name="plus" /> Add or drop a file</span>
</button>

<style>
  li {
    position: relative;
  }

  li > button {
    padding-right: 30px;
  }

  .terms {
    flex: none;
    font-weight: 400;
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

    li:not(:hover, :focus-within) > button {
      padding-right: 8px;
    }

    li:is(:hover, :focus-within) .terms {
      display: none;
    }
  }
</style>
