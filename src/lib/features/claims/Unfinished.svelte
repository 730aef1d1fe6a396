<!-- Why a grounded run gave no answer. Its claims so far would otherwise look like the whole. -->
<script lang="ts">
  import type { RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { passesOf } from '../../../core/records/tasks.ts';

  let { entry }: { entry: RunEntry } = $props();

  const { status, error } = $derived(entry.summary);
  const failed = $derived(passesOf(entry.run?.events ?? []).findLast(({ end }) => end?.status === 'failed'));
  const what = $derived(
    status === 'failed' ? `${failed ? `The \`${failed.id}\` pass` : 'The run'} failed` : 'The run did not finish',
  );
</script>

<div>
  <Callout tone={status === 'failed' ? 'bad' : 'warn'}>
    <p><strong><CodeText text="{what}, so there is no answer." /></strong></p>
    {#if error}<p><CodeText text={error.message} /></p>{/if}
    <Button kind="link" onclick={() => view.show('reply')}>See the run</Button>
  </Callout>
</div>

<style>
  div {
    flex: none;
    max-height: 40%;
    padding: 12px 16px;
    border-bottom: 1px solid var(--line);
    overflow: auto;
  }

  p {
    margin-bottom: 6px;
  }
</style>
