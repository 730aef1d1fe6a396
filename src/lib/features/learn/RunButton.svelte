<script lang="ts">
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import type { CheckResult } from '../../../runtime/lessons/check-work.ts';
  import { runFor } from './actions.ts';

  let { check }: { check: CheckResult } = $props();
</script>

{#if check.live?.inputs && !runs.running}
  <Button kind="primary" onclick={() => runFor(check)}>
    {check.verdict === 'waiting' ? 'Run it' : 'Run it again'}
  </Button>
{/if}
