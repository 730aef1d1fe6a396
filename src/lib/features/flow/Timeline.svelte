<!-- When each pass began and how long it took. -->
<script lang="ts">
  import { duration } from '$lib/ui/format.ts';
  import LongList from '$lib/ui/LongList.svelte';
  import { statusOfPass, type NumberedPass, type Progress } from './progress.ts';
  import Row from './Row.svelte';
  import StatusMark from './StatusMark.svelte';

  interface Props {
    progress: Progress;
    elapsedMs: number;
    shown?: NumberedPass;
    onchoose: (pass: NumberedPass) => void;
  }

  let { progress, elapsedMs, shown, onchoose }: Props = $props();

  const share = (ms: number): string => `${Math.min(100, (100 * ms) / Math.max(elapsedMs, 1))}%`;
</script>

<LongList
  items={progress.passes}
  key={({ id, round, try: attempt }) => `${id} ${round} ${attempt}`}
  role="group"
  aria-label="Timeline"
>
  {#snippet row(pass)}
    {const status = $derived(statusOfPass(pass, progress.isGoing))}
    {const ms = $derived(Math.max(0, (pass.end?.ms ?? elapsedMs) - pass.fromMs))}
    <Row
      aria-label="{pass.id}; {status.text}; began at {duration(pass.fromMs)}; {duration(ms)}"
      aria-pressed={pass === shown}
      onclick={() => onchoose(pass)}
    >
      <span class="name">
        <code class="clipped">{pass.id}</code>
        <StatusMark {...status} />
      </span>
      <span class="track">
        <span class={['bar', status.state]} style:left={share(pass.fromMs)} style:width={share(ms)}></span>
      </span>
      <span class="time muted small">{status.state === 'skipped' ? '' : duration(ms)}</span>
    </Row>
  {/snippet}
</LongList>

<style>
  .name {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    width: min(52%, 240px);
  }

  code {
    flex: none;
    max-width: 55%;
  }

  .track {
    position: relative;
    flex: 1;
    height: 10px;
  }

  .bar {
    position: absolute;
    inset-block: 0;
    min-width: 3px;
    border-radius: 3px;
    background: var(--ok);
    opacity: 0.7;
  }

  .running {
    background: var(--accent);
  }

  .failed {
    background: var(--bad);
  }

  .stopped {
    background: var(--warn);
  }

  .skipped {
    background: var(--muted);
  }

  .time {
    flex: none;
    width: 62px;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
</style>
