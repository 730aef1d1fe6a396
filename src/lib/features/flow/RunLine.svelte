<!-- Which run the graph shows, and how it stands. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { canResume } from '$lib/state/runs/resume.ts';
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { duration, moment } from '$lib/ui/format.ts';
  import { describeSpending } from '$lib/ui/spending.ts';

  let { entry, elapsedMs }: { entry: RunEntry; elapsedMs: number } = $props();

  const endings = {
    ok: { tone: 'ok', text: 'Finished' },
    failed: { tone: 'bad', text: 'Failed' },
    stopped: { tone: 'warn', text: 'Stopped' },
    skipped: { tone: 'muted', text: 'Skipped' },
    unfinished: { tone: 'warn', text: 'Interrupted' },
  };

  const { standing, summary } = $derived(entry);
  const isAsking = $derived(standing === 'live' && runs.live?.question !== undefined);
  const verdict = $derived.by(() => {
    if (summary.status !== 'unfinished') return endings[summary.status];
    if (standing === 'live') return { tone: 'busy', text: isAsking ? 'Waiting for you' : 'Running' };
    return standing === 'elsewhere' ? { tone: 'busy', text: 'Running in another tab' } : endings.unfinished;
  });
  const figures = $derived(
    [
      standing === 'supplied' && 'Recorded by someone else',
      standing !== 'live' && moment(entry.startedAt),
      duration(elapsedMs),
      ...describeSpending(summary),
      entry.run?.specHash !== compilation.result?.specHash && 'the prompt has changed since',
    ].filter(Boolean),
  );
</script>

<div class="row">
  <span class={['pill', verdict.tone]} role="status">{verdict.text}</span>
  <span class="muted small">{figures.join(' · ')}</span>
  {#if isAsking || summary.status === 'ok'}
    <Button kind="link" class="small" onclick={() => view.show('reply')}>
      {isAsking ? 'Answer' : 'See the result'}
    </Button>
  {:else if canResume(entry)}
    <Button disabled={runs.running} onclick={() => runs.start({ resume: entry.run })}>
      {summary.status === 'failed' ? 'Retry what failed' : 'Resume'}
    </Button>
  {/if}
</div>
{#if summary.error}<Callout tone="warn"><CodeText text={summary.error.message} /></Callout>{/if}

<style>
  div {
    flex-wrap: wrap;
    gap: 4px 8px;
  }

  .pill {
    align-self: center;
  }
</style>
