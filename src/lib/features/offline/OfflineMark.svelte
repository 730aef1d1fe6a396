<!-- Says that a download for offline is going or done, or that there is an update. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { offline } from './offline.svelte.ts';

  const label = $derived(offline.progress ? 'Downloading for offline…' : offline.isWhole && 'Offline ready');
</script>

{#if offline.hasUpdate}
  <Button kind="link" onclick={() => offline.reload()}>Reload to update</Button>
{/if}
{#if label}<button onclick={() => view.ask('offline')}>{label}</button>{/if}

<style>
  button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }

  button:hover {
    text-decoration: underline;
  }
</style>
