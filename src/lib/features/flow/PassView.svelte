<!-- One pass of a task. Of a fan-out, one item is shown at a time. -->
<script lang="ts">
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import LongList from '$lib/ui/LongList.svelte';
  import type { RunEvent } from '../../../core/records/run.ts';
  import { statusOfItem, statusOfPass, type NumberedPass } from './progress.ts';
  import Quoted from '$lib/ui/Quoted.svelte';
  import Row from './Row.svelte';
  import StatusMark from './StatusMark.svelte';
  import Steps from './Steps.svelte';
  import { figuresOf } from './words.ts';

  let { pass, isGoing, elapsedMs }: { pass: NumberedPass; isGoing: boolean; elapsedMs: number } = $props();

  let picked = $state<number>();

  const { end, items } = $derived(pass);
  const byItem = $derived.by(() => {
    const groups: RunEvent[][] = [];
    for (const event of items ? pass.events : []) {
      const item = event.scope[1];
      if (typeof item === 'number') (groups[item] ??= []).push(event);
    }
    return groups;
  });
  const total = $derived(items?.total ?? 0);
  // Not `total` rows: the figure may come from a stranger's link, and be a billion.
  const begun = $derived(Object.keys(byItem).map(Number));
  const item = $derived(picked ?? begun.find((index) => items?.ends.get(index)?.status === 'failed') ?? begun[0]);
  const figures = $derived([
    ...(end?.status === 'skipped' || end?.from
      ? []
      : figuresOf(pass.events, Math.max(0, (end?.ms ?? elapsedMs) - pass.fromMs))),
    ...(end?.next ? [`chose ${end.next}`] : []),
  ]);

  function figuresOfItem(index: number): string {
    const events = byItem[index]!;
    const last = items?.ends.get(index);
    return last && !last.from ? figuresOf(events, last.ms - events[0]!.ms).join(' · ') : '';
  }
</script>

<p class="row figures">
  <StatusMark {...statusOfPass(pass, isGoing)} /><span class="muted small">{figures.join(' · ')}</span>
</p>
{#if item === undefined}
  <Steps events={pass.events} depth={1} {end} />
{:else}
  {#if end?.error}<Callout tone="warn"><CodeText text={end.error.message} /></Callout>{/if}
  <LongList items={begun} key={String} role="group" aria-label="Items" --list-height="156px">
    {#snippet row(index)}
      <Row aria-pressed={index === item} onclick={() => (picked = index)}>
        <span class="number">Item {(index + 1).toLocaleString('en')}</span>
        <StatusMark {...statusOfItem(pass, index, isGoing)} />
        <span class="cost clipped muted small">{figuresOfItem(index)}</span>
      </Row>
    {/snippet}
  </LongList>
  <h3>Item {(item + 1).toLocaleString('en')} of {total.toLocaleString('en')}</h3>
  {#key item}<Steps events={byItem[item] ?? []} depth={2} end={items?.ends.get(item)} />{/key}
  {#if end?.status === 'ok' && end.value !== undefined}
    <Fold summary="The whole list"><Quoted label="List" value={end.value} /></Fold>
  {/if}
{/if}

<style>
  .figures {
    flex-wrap: wrap;
    gap: 2px 10px;
  }

  .number {
    flex: none;
  }

  .cost {
    flex: 1;
    text-align: right;
  }
</style>
