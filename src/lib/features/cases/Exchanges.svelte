<!-- What a trial sent and got. -->
<script lang="ts">
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import Fold from '$lib/ui/Fold.svelte';
  import { count, duration } from '$lib/ui/format.ts';
  import Quoted from '$lib/ui/Quoted.svelte';
  import { describeSpending } from '$lib/ui/spending.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { asOneText } from '../../../core/base/message.ts';
  import { eventsOfTrial } from '../../../core/records/schemas.ts';
  import type { Trial } from '../../../core/records/suite.ts';
  import { lastOwnAttempt } from '../../../core/records/summary.ts';

  let { trial }: { trial: Trial } = $props();

  const last = $derived(lastOwnAttempt(eventsOfTrial(trial)));
  const figures = $derived.by(() => {
    const { model, cached, latencyMs, repairs } = trial.summary;
    return [
      modelLabel(model ?? ''),
      cached ? 'from the cache' : latencyMs && duration(latencyMs),
      ...describeSpending(trial.summary),
      repairs && count(repairs, 'repair'),
    ].filter(Boolean);
  });
</script>

{#if last}
  <p class="muted small">{figures.join(' · ')}</p>
  {#if last.reply?.text}<Quoted label="Its reply" value={last.reply.text} />{/if}
  <Fold summary="What was sent"><PlainText text={asOneText(last.request.messages)} mono /></Fold>
{/if}
