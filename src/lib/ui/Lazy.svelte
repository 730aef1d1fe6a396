<!-- A component that is fetched when it is first shown. -->
<script lang="ts">
  import type { Component } from 'svelte';
  import Callout from './Callout.svelte';

  interface Props {
    load: () => Promise<{ default: Component }>;
    /** Shows nothing if it cannot be fetched. */
    quiet?: boolean;
  }

  let { load, quiet = false }: Props = $props();
</script>

{#await load() then { default: Loaded }}
  <Loaded />
{:catch}
  {#if !quiet}<Callout tone="bad">This could not be loaded. Check the network, then reload the page.</Callout>{/if}
{/await}
