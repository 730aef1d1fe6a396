<!-- The verdict, then model, time, tokens and cost. -->
<script lang="ts">
  import { modelLabel } from '$lib/state/models.svelte.ts';
  import { runs, type RunEntry } from '$lib/state/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { dollars, duration } from '$lib/ui/figures.ts';
  import { count } from '$lib/ui/format.ts';
  import Mark from './Mark.svelte';
  import { ticking } from './now.svelte.ts';
  import { verdictOf } from './verdict.ts';

  let { entry }: { entry: RunEntry } = $props();

  const clock = ticking(1000);
  const verdict = $derived(verdictOf(entry));
  const { model, usage, cost, latencyMs, status } = $derived(entry.summary);
  const going = $derived(entry.standing === 'live' && status === 'unfinished');

  const figures = $derived.by(() => {
    if (model === 'echo') return ['No model: this is the prompt, given back'];
    if (model === 'paste') return ['Copy and paste'];
    const tokens = usage.input + usage.output;
    return [
      model && modelLabel(model),
      going
        ? `${Math.max(0, Math.floor((clock.now - entry.startedAt) / 1000))} s`
        : status !== 'unfinished' && duration(latencyMs),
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
  <span class="pill {verdict.tone}" role="status"><Mark {verdict} />{verdict.label}</span>
  <span class="figures muted" title={details}>{figures.join(' · ')}</span>
  {#if going}<Button kind="link" aria-label="Stop the reply" onclick={() => runs.stop()}>Stop</Button>{/if}
</div>

<style>
  .line {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }

  .pill {
    display: inline-flex;
    flex: none;
    align-items: center;
    align-self: start;
    gap: 4px;
    padding: 2px 10px;
    border-radius: 11px;
    background: var(--line);
    font-size: 12px;
    font-weight: 600;
  }

  .ok {
    background: var(--ok-soft);
    color: var(--ok);
  }

  .bad {
    background: var(--bad-soft);
    color: var(--bad);
  }

  .busy {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .figures {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
