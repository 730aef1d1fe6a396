<!-- The cases that are asked for, the chosen one in full, and the keys that go through them. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { tick } from 'svelte';
  import CaseCard from './CaseCard.svelte';
  import CaseGrid from './CaseGrid.svelte';
  import LabelBar from './LabelBar.svelte';
  import { Labelling } from './labelling.svelte.ts';
  import { filters, firstRival, hasNews, textOf, type Row, type Subset } from './rows.ts';

  interface Props {
    rows: Row[];
    labels: string[];
    baseline?: number;
    /** Nothing more is arriving. */
    isSettled: boolean;
    subset?: Subset;
  }

  let { rows, labels, baseline, isSettled, subset = $bindable() }: Props = $props();

  /** Fewer are seen at a glance. */
  const fewestFiltered = 6;
  const labelling = new Labelling();

  let element: HTMLElement;
  let grid = $state<CaseGrid>();
  let bar = $state<LabelBar>();
  let wanted = $state<string>();
  let query = $state('');
  let picked = $state<{ id: string; column?: number }>();

  const isFiltered = $derived(rows.length >= fewestFiltered);
  const usual = $derived(isSettled && !query && rows.some(filters.Failed!) ? 'Failed' : 'All cases');
  const filter = $derived(wanted ?? usual);
  const listed = $derived.by(() => {
    if (!isFiltered && !subset) return rows;
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const isWanted = (row: Row): boolean => (subset ? subset.ids.has(row.id) : filters[filter]!(row));
    return rows.filter((row) => isWanted(row) && words.every((word) => textOf(row).includes(word)));
  });
  const row = $derived(
    listed.find(({ id }) => id === picked?.id) ??
      listed.find(filters['Newly broken']!) ??
      listed.find(filters.Failed!) ??
      listed.find(filters.Errors!) ??
      listed[0],
  );
  const column = $derived(
    (row?.id === picked?.id ? picked?.column : undefined) ?? subset?.column ?? (row ? tellingColumn(row) : -1),
  );

  $effect(() => {
    if (subset) element.querySelector('[role=table]')?.scrollIntoView({ block: 'nearest' });
  });

  /** The one with the most to say about a case. */
  function tellingColumn(row: Row): number {
    if (labels.length === 0 || hasNews(row)) return -1;
    const failing = row.cells.findIndex((cell, index) => index !== baseline && cell && cell.status !== 'passed');
    return failing >= 0 ? failing : firstRival(baseline, labels.length);
  }

  async function choose(id: string, column?: number): Promise<void> {
    picked = { id, column };
    await tick();
    element.querySelector('article')?.scrollIntoView({ block: 'nearest' });
  }

  function goTo(id: string): void {
    picked = { id, column: picked?.column };
    void grid?.focusOn(id);
  }

  function move(by: number): void {
    goTo((listed[listed.indexOf(row!) + by] ?? row!).id);
  }

  function onkeydown(event: KeyboardEvent): void {
    const isChord = event.ctrlKey || event.metaKey;
    const isUndo = isChord && event.key === 'z' && !event.shiftKey && labelling.done.length > 0;
    if ((isChord && !isUndo) || event.altKey || (event.target as Element).matches('input, select, textarea')) return;
    const key = isUndo ? 'u' : event.key;
    const by = { j: 1, ArrowDown: 1, k: -1, ArrowUp: -1 }[key];
    if (key === 'u') labelling.undo(goTo);
    else if (by && row) move(by);
    // A key that is held would label rows that nobody has read.
    else if (event.repeat || !bar?.press(key)) return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions -->
<div class="stack" bind:this={element} {onkeydown}>
  {#if isFiltered || subset}
    <div class="row">
      <input type="search" class="grows" aria-label="Find a case" placeholder="Find a case" bind:value={query} />
      <select
        aria-label="Show"
        bind:value={() => (subset ? '' : filter), (name) => ([wanted, subset] = [name, undefined])}
      >
        {#if subset}<option value="">{subset.name}</option>{/if}
        {#each Object.keys(filters) as name (name)}<option>{name}</option>{/each}
      </select>
    </div>
  {/if}
  {#if row}
    <CaseGrid
      bind:this={grid}
      rows={listed}
      {labels}
      asTyped={labels.length === 0 || rows.some(hasNews)}
      chosen={{ id: row.id, column }}
      onchoose={choose}
    />
    {#key `${row.id} ${column}`}
      <CaseCard {row} {column}>
        {#snippet children(trial)}
          {#if row.now && (trial || row.now.result.status === 'needs-model')}
            <LabelBar bind:this={bar} {row} {trial} {labelling} onmove={move} />
          {/if}
        {/snippet}
      </CaseCard>
    {/key}
  {:else if isSettled}
    <p class="muted">No case is like that.</p>
  {/if}
  <p class="row small" role="status" aria-label="Last label" hidden={labelling.done.length === 0}>
    <span class="clipped muted">{labelling.done.at(-1)?.said}</span>
    <Button kind="link" aria-keyshortcuts="u" onclick={() => labelling.undo(goTo)}>Undo</Button>
  </p>
</div>

<style>
  select {
    max-width: 50%;
  }

  input {
    min-width: 0;
  }

  [hidden] {
    display: none;
  }
</style>
