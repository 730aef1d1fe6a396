<script lang="ts">
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import type { RunRow } from '$lib/storage/runs.ts';
  import { moment } from '$lib/ui/format.ts';
  import Icon, { type IconName } from '$lib/ui/Icon.svelte';
  import LongList from '$lib/ui/LongList.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import type { SvelteSet } from 'svelte/reactivity';
  import { titleOf } from '../../../core/records/history.ts';
  import { outcomeOf, type RunOutcome } from '../../../core/records/outcome.ts';
  import type { History } from './history.svelte.ts';

  interface Props {
    rows: RunRow[];
    history: History;
    ticked: SvelteSet<string>;
    /** The id of the run that is to be compared. */
    current?: string;
    onopen: (row: RunRow) => void;
    oncompare: (row: RunRow) => void;
  }

  let { rows, history, ticked, current, onopen, oncompare }: Props = $props();
  let renamed = $state.raw<RunRow>();

  const icons: Record<RunOutcome | 'running', IconName> = {
    running: 'more',
    passed: 'check',
    unchecked: 'info',
    failed: 'cross',
    error: 'warn',
    stopped: 'dash',
  };

  function actionsOn(row: RunRow): MenuItem[] {
    return [
      { label: 'Rename…', run: () => (renamed = row) },
      { label: row.pinned ? 'Unpin' : 'Pin', run: () => history.attempt(history.label(row, { pinned: !row.pinned })) },
      { label: 'Compare with the file, or restore…', run: () => oncompare(row) },
      { label: 'Delete', run: () => history.attempt(history.remove([row])) },
    ];
  }
</script>

<LongList items={rows} key={({ id }) => id} role="list" aria-label="Runs" --list-height="min(48dvh, 480px)">
  {#snippet row(row, index)}
    {const title = $derived(titleOf(row))}
    {const outcome = $derived(history.going.includes(row.id) ? 'running' : outcomeOf(row.summary))}
    {const turn = $derived(row.digest?.turn ?? 1)}
    <div class="run row" role="listitem" aria-setsize={rows.length} aria-posinset={index + 1}>
      <input
        type="checkbox"
        aria-label="Tick {title}"
        checked={ticked.has(row.id)}
        onchange={() => ticked.delete(row.id) || ticked.add(row.id)}
      />
      <button class="row" title="{row.path}, {moment(row.startedAt)}" onclick={() => onopen(row)}>
        <span class={outcome}><Icon name={icons[outcome]} /><span class="visually-hidden">{outcome}:</span></span>
        <span class="clipped">{title}</span>
        {#if row.pinned}<Icon name="pin" /><span class="visually-hidden">pinned</span>{/if}
        {#if outcome === 'running'}<span class="turn muted small" aria-hidden="true">running</span>{/if}
        {#if row.id === current}<span class="turn muted small">this one</span>{/if}
        {#if turn > 1}<span class="turn muted small">turn {turn}</span>{/if}
        <span class="model clipped muted small">{row.digest?.models.map(modelLabel).join(', ')}</span>
        <span class="when muted small">{moment(row.startedAt)}</span>
      </button>
      <Menu name="More for {title}" items={actionsOn(row)} />
    </div>
  {/snippet}
</LongList>

{#if renamed}
  <NameDialog
    title="Rename the run"
    verb="Rename"
    initial={titleOf(renamed)}
    onaccept={(title) => history.attempt(history.label(renamed!, { title }))}
    onclose={() => (renamed = undefined)}
  />
{/if}

<style>
  .run {
    position: relative;
    height: var(--row-height);
    padding: 0 8px;
  }

  .run:hover {
    background: var(--panel);
  }

  input,
  .turn,
  .when {
    flex: none;
  }

  button {
    flex: 1;
    min-width: 0;
    height: 100%;
  }

  .model {
    flex: 1 0 80px;
    text-align: right;
  }

  .when {
    min-width: 104px;
    text-align: right;
  }

  .passed {
    color: var(--ok);
  }

  .failed {
    color: var(--bad);
  }

  .error {
    color: var(--warn);
  }

  @media (width < 600px) {
    .model {
      display: none;
    }

    .when {
      min-width: 0;
      margin-left: auto;
    }
  }
</style>
