<!-- A draft that has ended, well or not. -->
<script lang="ts">
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import type { Comparison } from '$lib/state/workspace/proposals.ts';
  import Attempts from '$lib/ui/Attempts.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import { describeSpending } from '$lib/ui/spending.ts';
  import Proposed from '$lib/ui/Proposed.svelte';
  import Sentences from '$lib/ui/Sentences.svelte';
  import type { Reviewed } from '../../../assist/draft/review.ts';
  import type { Run } from '../../../core/records/run.ts';
  import { attemptsOf, summarize } from '../../../core/records/summary.ts';

  let { run, reviewed, files }: { run: Run; reviewed: Reviewed; files: Comparison[] } = $props();

  const { status, error, repairs, model, usage, cost, cached } = $derived(summarize(run.events));
  const remarks = $derived([...reviewed.cautions, ...reviewed.warnings]);
  const [tone, verdict] = $derived(
    {
      ok: ['ok', repairs ? `Compiles after ${count(repairs, 'repair')}` : 'Compiles'],
      failed: ['bad', 'The draft failed'],
      stopped: ['muted', 'Stopped'],
      skipped: ['muted', 'Skipped'],
      unfinished: ['muted', 'Not finished'],
    }[status],
  );
  const figures = $derived(
    [model && modelLabel(model), cached && 'From the cache', ...describeSpending({ usage, cost })].filter(Boolean),
  );
</script>

<!-- The button that had the focus is gone. -->
<p class="verdict row" role="status" tabindex="-1" {@attach (line) => line.focus()}>
  <span class={['pill', tone]}>{verdict}</span><span class="muted">{figures.join(' · ')}</span>
</p>
{#if error && (error.code !== 'checks-failed' || reviewed.problems.length === 0)}<Callout tone="bad">
    <CodeText text={error.message} />
  </Callout>{/if}
{#if reviewed.problems.length}<Callout tone="bad">
    <Sentences label="Problems" items={reviewed.problems} />
  </Callout>{/if}
{#if remarks.length}<Callout tone="warn"><Sentences label="Warnings" items={remarks} /></Callout>{/if}
<Proposed {files} />
{#if status === 'ok'}<p class="muted small">It has not been run: cases that need a model are not tried yet.</p>{/if}
<Attempts attempts={attemptsOf(run.events)} />

<style>
  .verdict {
    flex-wrap: wrap;
    outline: none;
  }
</style>
