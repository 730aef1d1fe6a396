<!-- What a field for a model's name suggests. -->
<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';

  let { id }: { id: string } = $props();
</script>

<datalist {id}>
  {#await models.names().catch(() => []) then names}
    {#each names as name (name)}<option value={name}></option>{/each}
  {/await}
</datalist>
