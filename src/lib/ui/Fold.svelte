<!-- A line that unfolds. What it holds is drawn only while it is open. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  let { summary, open = $bindable(false), children }: { summary: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary><Icon name={open ? 'down' : 'right'} /> {summary}</summary>
  {#if open}<div>{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: block;
    padding: 2px 0;
    color: var(--muted);
    cursor: pointer;
  }

  summary::-webkit-details-marker {
    display: none;
  }

  summary:hover {
    color: var(--text);
  }

  div {
    padding-top: 8px;
  }
</style>
