<script lang="ts">
  import { backups } from '$lib/state/backups.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
</script>

{#if backups.going}
  {@const { label, share, stop } = backups.going}
  <div class="row">
    {label}…
    <progress aria-label={label} value={share}></progress>
    <Button kind="link" onclick={stop}>Stop</Button>
  </div>
{/if}

<style>
  progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--accent);
  }
</style>
