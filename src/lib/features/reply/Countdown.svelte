<script lang="ts">
  import type { Wait } from '$lib/state/runs/live.svelte.ts';
  import Callout from '$lib/ui/Callout.svelte';
  import { ticking } from './now.svelte.ts';
  import { failureLabel } from './verdict.ts';

  let { wait }: { wait: Wait } = $props();

  const clock = ticking(200);
  const seconds = $derived(Math.max(1, Math.ceil(Math.min(wait.ms, wait.until - clock.now) / 1000)));
</script>

<Callout tone="warn">
  <span role="timer">{failureLabel(wait.problem.code)}. Retry {wait.retry} of {wait.retries} in {seconds} s.</span>
</Callout>
