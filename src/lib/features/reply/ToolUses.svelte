<!-- A run's calls of tools. Of a run with tasks, only those with no known outcome: the Flow tab has the others. -->
<script lang="ts">
  import Callout from '$lib/ui/Callout.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { isKnownEvent, isOutcomeUnknown, type StoredEvent, type ToolEvent } from '../../../core/records/run.ts';

  let { events }: { events: StoredEvent[] } = $props();

  /** A supplied run may claim any number. */
  const mostListed = 100;
  const uses = $derived(
    events
      .filter(isKnownEvent)
      .filter((event) => event.type === 'tool')
      .filter((use) => use.scope.length === 0 || isOutcomeUnknown(use)),
  );
</script>

{#snippet call(summary: string, { args, result, error }: ToolEvent)}
  <Fold {summary}>
    <PlainText text={JSON.stringify({ args, result, error: error?.message }, null, 2)} mono />
  </Fold>
{/snippet}

{#each uses.slice(0, mostListed) as use, index (index)}
  {#if isOutcomeUnknown(use)}
    <Callout tone="warn">
      <p><code>{use.name}</code> was sent, and no answer came. It may have taken effect.</p>
      {@render call('The call', use)}
    </Callout>
  {:else}
    {@render call(`${use.error ? 'Could not use' : 'Used'} ${use.name}`, use)}
  {/if}
{/each}
