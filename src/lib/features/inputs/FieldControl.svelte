<!-- The control for one input. Most inputs are text, so the other controls are no part of the first load. -->
<script lang="ts">
  import type { ControlProps } from './control.ts';
  import TextControl from './TextControl.svelte';

  let control: ControlProps = $props();
</script>

{#if control.type.kind === 'string'}
  <TextControl {...control} kind="text" />
{:else}
  {#await import('./Control.svelte') then { default: Control }}
    <Control {...control} />
  {:catch}
    <p role="alert">This could not be loaded. Check the network, then reload the page.</p>
  {/await}
{/if}
