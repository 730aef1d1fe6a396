<!-- A reply's files, by folder. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import Code from '$lib/ui/markdown/Code.svelte';
  import type { ReplyFile } from '../../../../core/contract/reply-files.ts';
  import { downloadFiles } from '../download.ts';

  let { files }: { files: ReplyFile[] } = $props();
  let chosen = $state(0);

  const mostListed = 1000;
  const file = $derived(files[chosen] ?? files[0]);

  /** Each file, after a row for each of its folders that the file before it was not in. */
  const rows = $derived(
    files
      .slice(0, mostListed)
      .map(({ path }, index) => ({ path, index, parts: path.split('/') }))
      .sort((a, b) => (a.path < b.path ? -1 : 1))
      .flatMap(({ parts, index }, place, all) => {
        const before = all[place - 1]?.parts ?? [];
        const shared = parts.findIndex((part, depth) => part !== before[depth]);
        return parts
          .map((name, depth) => ({ name, depth, index: depth === parts.length - 1 ? index : undefined }))
          .slice(shared);
      }),
  );
</script>

<div class="stack">
  <div class="card">
    <div class="card-head row">
      <h3 class="caption">{count(files.length, 'file')}</h3>
      <Button kind="link" disabled={files.length === 0} onclick={() => downloadFiles(files)}>Download as zip</Button>
    </div>
    <ul class="bare-list" aria-label="Files of the reply">
      {#each rows as { name, depth, index }, place (place)}
        <li style:padding-left="{Math.min(depth, 10) * 16}px">
          {#if index === undefined}
            <span class="side-item muted">{name}/</span>
          {:else}
            <button class="side-item" aria-current={files[index] === file} onclick={() => (chosen = index)}>
              {name}
            </button>
          {/if}
        </li>
      {/each}
    </ul>
  </div>
  {#if file}{#key file.path}<Code text={file.content} language={file.path.split('.').at(-1)} />{/key}{/if}
</div>

<style>
  ul {
    max-height: 260px;
    padding: 4px;
    overflow: auto;
  }
</style>
