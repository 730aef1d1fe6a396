<!-- A run that is of no prompt of the workspace, and so has no place in the Reply tab. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import { loadRun } from '$lib/storage/runs.ts';
  import Attempts from '$lib/ui/Attempts.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { moment } from '$lib/ui/format.ts';
  import { digestOf } from '../../../core/records/digest.ts';
  import { attemptsOf, endOf } from '../../../core/records/summary.ts';

  let { onclose }: { onclose: () => void } = $props();

  const loading = loadRun(view.argumentsOf('record').runId).catch(() => undefined);
</script>

<Dialog title="The record of a run" wide {onclose}>
  {#await loading then run}
    {#if run}
      {const error = endOf(run.events)?.error}
      <p>{digestOf(run).title} <span class="muted">{moment(run.startedAt)}</span></p>
      {#if error}<Callout tone="bad"><CodeText text={error.message} /></Callout>{/if}
      <Attempts attempts={attemptsOf(run.events)} />
    {:else}
      <Callout tone="bad">That run can no longer be read.</Callout>
    {/if}
  {/await}
</Dialog>
