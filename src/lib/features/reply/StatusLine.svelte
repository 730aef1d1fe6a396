<!-- The verdict, then model, time, tokens and cost. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { count, dollars, duration, moment } from '$lib/ui/format.ts';
  import { regenerate, runItsFile } from './conversation.ts';
  import { ticking } from './now.svelte.ts';
  import Pill from './Pill.svelte';
  import { shown } from './shown.svelte.ts';
  import { failedChecks, verdictOf } from './verdict.ts';

  let { entry }: { entry: RunEntry } = $props();

  const clock = ticking(1000);
  const verdict = $derived.by(() => {
    const { check, attempts, live } = shown;
    const usual = verdictOf(entry);
    // A run's start is recorded once its recordings have their transcripts.
    if (live && usual.tone === 'busy' && !live.run.events.length && compilation.result?.untranscribed)
      return { ...usual, label: 'Transcribing' };
    if (usual.tone === 'ok' && shown.hasTasks && !entry.summary.cached) return { ...usual, label: 'Finished' };
    if (usual.tone === 'ok' && check?.unjudged) return { label: 'Not judged here', tone: 'plain' as const };
    if (usual.tone === 'ok' && check) return { ...usual, label: 'Checks passed' };
    if (usual.tone === 'bad' && check?.problems.length && !attempts.at(-1)?.reply?.error) return failedChecks(check);
    return live && usual.tone === 'busy' && attempts.at(-1)?.request.why === 'repair'
      ? { ...usual, label: 'Repairing' }
      : usual;
  });
  const { model, usage, cost, latencyMs, status, cached } = $derived(entry.summary);
  const going = $derived(entry.standing === 'live' && status === 'unfinished');

  const figures = $derived.by(() => {
    if (model === 'echo') return ['No model: this is the prompt, given back'];
    if (entry.standing === 'sample') return ['Sample'];
    if (model === 'paste') return ['Copy and paste'];
    if (cached && !going && shown.hasTasks) return ['No call was made: every reply is from an earlier run'];
    if (cached && !going) {
      const at = shown.attempts.at(-1)?.reply?.cachedAt;
      return [modelLabel(model ?? ''), `From the cache${at ? `, as given ${moment(at)}` : ''}`];
    }
    const tokens = usage.input + usage.output;
    return [
      model && modelLabel(model),
      going
        ? `${Math.max(0, Math.floor((clock.now - entry.startedAt) / 1000))} s`
        : status !== 'unfinished' && duration(latencyMs),
      going && models.preparing,
      tokens > 0 && count(tokens, 'token'),
      cost !== undefined && dollars(cost),
    ].filter(Boolean);
  });
  const details = $derived(
    usage.input + usage.output > 0
      ? `${model}: ${count(usage.input, 'token')} in, ${count(usage.output, 'token')} out`
      : model,
  );
</script>

<div class="line">
  <Pill {verdict} />
  <span class="figures muted" title={details}>{figures.join(' · ')}</span>
  {#if going}<Button kind="link" aria-label="Stop the reply" onclick={() => runs.stop()}>Stop</Button>{/if}
  {#if cached && !going}<Button
      kind="link"
      disabled={runs.running}
      onclick={() => (shown.hasTasks ? runItsFile({ fresh: true }) : regenerate())}
    >
      Run fresh
    </Button>{/if}
</div>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 8px;
  }

  .figures {
    flex: 1 1 120px;
    overflow-wrap: anywhere;
  }
</style>
