<!-- Each liberty that was taken in reading a reply. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import type { Problem } from '../../../../core/base/problem.ts';

  let { fixes }: { fixes: Problem[] } = $props();

  const number = $derived(fixes.at(-1)?.code === 'more' ? 'Many' : fixes.length);
</script>

{#if fixes.length > 0}
  <Fold summary={fixes.length === 1 ? 'One slip of form was mended' : `${number} slips of form were mended`}>
    <ul>
      {#each fixes as { message }, index (index)}<li><CodeText text={message} /></li>{/each}
    </ul>
  </Fold>
{/if}

<style>
  ul {
    margin: 0;
    padding-left: 20px;
    overflow-wrap: anywhere;
  }
</style>
