<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import type { RunRow } from '$lib/storage/runs.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { filterHistory, type HistoryFilter } from '../../../core/records/history.ts';
  import CompareDialog from './CompareDialog.svelte';
  import Filters from './Filters.svelte';
  import { History, openRun } from './history.svelte.ts';
  import PruneDialog from './PruneDialog.svelte';
  import RunList from './RunList.svelte';
  import Statistics from './Statistics.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const { compareWith: baseId } = view.argumentsOf('history');
  const history = new History();
  const ticked = new SvelteSet<string>();
  const tabs = [
    { id: 'runs', label: 'Runs' },
    { id: 'statistics', label: 'Statistics' },
  ];

  let tab = $state('runs');
  let filter = $state<HistoryFilter>({});
  let everywhere = $state(false);
  let compared = $state.raw<[RunRow, RunRow?]>();
  let isPruning = $state(false);

  const inScope = $derived(
    history.rows?.filter(({ workspaceId }) => everywhere || workspaceId === session.workspace.id) ?? [],
  );
  const listed = $derived(
    filterHistory(inScope, filter).filter(({ id }) => !filter.outcome || !history.going.includes(id)),
  );
  const base = $derived(history.rows?.find(({ id }) => id === baseId));
  const advice = $derived(
    base
      ? 'Choose another run, or this one to compare it with its files as they are now.'
      : listed.length > 1 && 'Tick two runs to compare them.',
  );
  const chosen = $derived(history.rows?.filter(({ id }) => ticked.has(id)) ?? []);
  /** Two runs from different searches can be compared, but only what is in sight is deleted. */
  const deletable = $derived(listed.filter(({ id }) => ticked.has(id)));

  history.attempt(history.load());

  function compareWith(one: RunRow, other: RunRow): void {
    compared = one.id === other.id ? [one] : one.startedAt < other.startedAt ? [one, other] : [other, one];
  }

  function open(row: RunRow): void {
    if (base) return compareWith(base, row);
    // Some runs open in a dialog of their own, which has then taken this one's place.
    history.attempt(openRun(row).then(() => view.dialog === 'history' && onclose()));
  }
</script>

<Dialog title={baseId ? 'Compare with…' : 'History'} wide {onclose}>
  <Filters bind:filter bind:everywhere rows={inScope} />
  <div class="bar row">
    <Tabs name="History" {tabs} selected={tab} onselect={(id) => (tab = id)} />
    <p class="muted grows" role="status">{history.rows ? count(listed.length, 'run') : 'Reading…'}</p>
    <Menu
      name="More for history"
      items={[
        { label: 'Export these as JSONL', run: () => history.attempt(history.export(listed)) },
        { label: 'Prune…', run: () => (isPruning = true) },
      ]}
    />
  </div>
  <div id="panel-{tab}" class="stack" role="tabpanel" aria-labelledby="tab-{tab}">
    {#if listed.length === 0}
      {#if history.rows}<p class="muted">{inScope.length ? 'No run is like that.' : 'Your runs are kept here.'}</p>{/if}
    {:else if tab === 'statistics'}
      <Statistics rows={listed} />
    {:else}
      <RunList
        rows={listed}
        {history}
        {ticked}
        current={baseId}
        onopen={open}
        oncompare={(row) => (compared = [row])}
      />
    {/if}
  </div>
  {#snippet footer()}
    <p class="muted small grows" aria-live="polite">
      {history.outcome?.text ?? ((tab === 'runs' && advice) || '')}
      {#if history.outcome?.undo}
        <Button kind="link" onclick={() => history.attempt(history.outcome!.undo!())}>Undo</Button>
      {/if}
    </p>
    {#if tab === 'runs' && chosen.length > 0}
      <Button disabled={deletable.length === 0} onclick={() => history.attempt(history.remove(deletable))}>
        Delete {count(deletable.length, 'run')}
      </Button>
      <Button kind="primary" disabled={chosen.length !== 2} onclick={() => compareWith(chosen[0]!, chosen[1]!)}>
        Compare
      </Button>
    {/if}
  {/snippet}
</Dialog>

{#if compared}<CompareDialog rows={compared} onclose={() => (compared = undefined)} />{/if}
{#if isPruning}<PruneDialog rows={listed} {history} onclose={() => (isPruning = false)} />{/if}

<style>
  .bar {
    flex: none;
    box-shadow: 0 -1px 0 var(--line) inset;
  }

  .bar p {
    text-align: right;
  }
</style>
