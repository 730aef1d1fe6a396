<script lang="ts">
  import FileList from '$lib/features/files/FileList.svelte';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Lazy from '$lib/ui/Lazy.svelte';
</script>

<nav aria-label="Files and runs">
  <h2 class="caption">Files</h2>
  <FileList />
  <h2 class="caption">Recent runs</h2>
  {#if runs.recent.length > 0}
    <Lazy load={() => import('$lib/features/reply/RecentRuns.svelte')} />
  {:else}
    <p class="side-item muted">Your runs appear here.</p>
  {/if}
  <button class="side-item muted" onclick={() => view.ask('history')}>History…</button>
</nav>

<style>
  h2 {
    padding: 14px 8px 6px;
  }
</style>
