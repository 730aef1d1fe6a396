<script lang="ts">
  import Fold from '$lib/ui/Fold.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { isKnownEvent, type StoredEvent } from '../../../core/records/run.ts';

  let { events }: { events: StoredEvent[] } = $props();

  /** A supplied run may claim any number. */
  const mostListed = 100;
  const uses = $derived(events.filter(isKnownEvent).filter((event) => event.type === 'tool'));
</script>

{#each uses.slice(0, mostListed) as { name, args, result, error }, index (index)}
  <Fold summary="{error ? 'Could not use' : 'Used'} {name}">
    <PlainText text={JSON.stringify({ args, result, error: error?.message }, null, 2)} mono />
  </Fold>
{/each}
