<script lang="ts">
  import FileList from '$lib/features/files/FileList.svelte';
  import RecentRuns from '$lib/features/reply/RecentRuns.svelte';
  import { view } from '$lib/state/view.svelte.ts';
</script>

<nav aria-label="Files and runs">
  <h2 class="caption">Files</h2>
  <FileList />
  <h2 class="caption">Recent runs</h2>
  <RecentRuns />
  <button class="side-item muted" onclick={() => view.ask('history')}>History…</button>
</nav>

<style>
  h2 {
    padding: 14px 8px 6px;
  }
</style>
