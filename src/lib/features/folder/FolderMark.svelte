<!-- Says whether the workspace's folder has all its edits. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { folders } from './folder.svelte.ts';

  const folder = $derived(folders.current);
  const name = $derived(`“${folder?.handle.name}”`);
</script>

{#if folder}
  {#if folder.leftOut}
    <Button kind="link" onclick={() => notices.show(folder.leftOut, { tone: 'bad' })}>Some files are left out</Button>
  {/if}
  {#if folder.status === 'needs-permission'}
    <Button kind="link" onclick={() => folder.allow()}>Allow access to {name}</Button>
  {:else if folder.status === 'failed'}
    <Button kind="link" onclick={() => notices.show(folder.problem, { tone: 'bad' })}>
      <Icon name="warn" /> Not saved to {name}
    </Button>
  {:else}
    <p>{folder.status === 'saved' ? `Saved to ${name}` : `Saving to ${name}…`}</p>
  {/if}
{/if}
