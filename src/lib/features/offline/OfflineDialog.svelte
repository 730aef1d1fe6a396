<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { fileSize } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import { onMount } from 'svelte';
  import { totalGzipped } from '../../../service-worker/release.ts';
  import { offline } from './offline.svelte.ts';
  import { partOf } from './words.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { release, missing, progress, problem, isWhole, hasCore } = $derived(offline);
  const files = $derived(release?.files.toSorted((a, b) => Number(!!a.heavy) - Number(!!b.heavy)) ?? []);
  const parts = $derived(
    [...new Set(files.map(partOf))].map((name) => ({
      name,
      lacking: totalGzipped(missing.filter((file) => partOf(file) === name)),
    })),
  );
  const isGoing = $derived(!!progress);

  const summary = $derived.by(() => {
    if (!release) return problem ? '' : 'Looking at what this browser has…';
    if (isGoing) return 'Downloading. It goes on if you close this.';
    if (isWhole) return 'Offline ready. All of Parlance is kept in this browser, and stays so after an update.';
    return hasCore
      ? 'The basics work without a network. The rest is kept when you first use it, or now.'
      : 'Parlance does not work without a network yet.';
  });

  const action = $derived.by(() => {
    if (isGoing) return { label: 'Stop', run: () => offline.stop() };
    if (!release || isWhole) return { label: 'Done', run: onclose };
    const label = problem ? 'Try again' : `Download ${fileSize(totalGzipped(missing))}`;
    return { label, run: () => offline.downloadAll() };
  });

  onMount(() => {
    offline.start();
    void offline.check();
  });
</script>

<Dialog title="Download for offline" {onclose}>
  <p role="status">{summary}</p>
  {#if problem}<Callout tone="bad">{problem}{release ? ' What had arrived is kept.' : ''}</Callout>{/if}
  {#if progress}
    <div>
      <progress aria-label="Downloaded" max={progress.total} value={progress.arrived}></progress>
      <p class="muted small">{fileSize(progress.arrived)} of {fileSize(progress.total)}</p>
    </div>
  {:else if release}
    <ul class="bare-list" aria-label="Parts">
      {#each parts as { name, lacking } (name)}
        <li>
          {name}
          {#if lacking}<span class="muted">{fileSize(lacking)}</span>{:else}<span class="kept">
              <Icon name="check" /> Kept
            </span>{/if}
        </li>
      {/each}
    </ul>
  {/if}
  {#if release}
    <p class="muted">
      Offline, run with Copy and paste, a local server, or a model on this device, which is a download of its own.
    </p>
  {/if}
  {#snippet footer()}
    {#if offline.hasUpdate}<Button onclick={() => offline.reload()}>Reload to update</Button>{/if}
    <Button kind={isGoing ? undefined : 'primary'} onclick={action.run}>{action.label}</Button>
  {/snippet}
</Dialog>

<style>
  ul {
    border-top: 1px solid var(--line);
  }

  li {
    display: flex;
    justify-content: space-between;
    gap: 16px;
    padding: 7px 0;
    border-bottom: 1px solid var(--line);
  }

  span {
    white-space: nowrap;
  }

  .kept {
    color: var(--ok);
  }

  progress {
    width: 100%;
    accent-color: var(--accent);
  }
</style>
