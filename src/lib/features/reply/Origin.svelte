<!-- What a run is a run of, and whether that is still what the page shows. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import { moment } from '$lib/ui/format.ts';
  import { isObject } from '../../../core/base/json.ts';
  import { excerpt } from '../../../core/base/source.ts';
  import type { Run } from '../../../core/records/run.ts';
  import { startOf } from '../../../core/records/summary.ts';
  import { differenceOf } from './origin.ts';

  let { run }: { run: Run } = $props();

  const changes = { prompt: 'The prompt has', inputs: 'The inputs have', document: 'A document has' };

  const difference = $derived(differenceOf(run));
  const { inputs, turns } = $derived(startOf(run.events) ?? { inputs: null, turns: [] });
  const values = $derived(
    Object.entries(isObject(inputs) ? inputs : {})
      .map(([name, value]) => `${name}: ${excerpt(typeof value === 'string' ? value : JSON.stringify(value), 80)}`)
      .join(' · '),
  );
</script>

<p class="clipped muted small" title={values}>
  {[run.path, moment(run.startedAt), values].filter(Boolean).join(' · ')}
</p>
{#if difference}
  <Callout tone="warn">
    {#if difference === 'file-gone'}
      This is a run of <code>{run.path}</code>, which is no longer in this workspace.
    {:else if difference === 'other-file'}
      This is a run of <code>{run.path}</code>, and not of the open prompt.
      <Button kind="link" onclick={() => compilation.open(run.path)}>Open it</Button>
    {:else}
      {changes[difference]} changed since this run.
      {#if turns?.length}The conversation keeps what it began with.{/if}
    {/if}
  </Callout>
{/if}

<style>
  p {
    flex: none;
  }
</style>
