<!-- Like the view of a run, its actions are fetched with the first one. -->
<script lang="ts">
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Lazy from '$lib/ui/Lazy.svelte';
</script>

{#if runs.current}<Lazy load={() => import('./RunActions.svelte')} quiet />{/if}
