<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { downloadText } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import { tick } from 'svelte';
  import { notBegun } from '../../../core/records/suite.ts';
  import CaseCard from './CaseCard.svelte';
  import CaseGrid from './CaseGrid.svelte';
  import ColumnFigures from './ColumnFigures.svelte';
  import { failureIn, filters, hasNews, rowsOf, type Row } from './rows.ts';
  import { shownSuite } from './suite.svelte.ts';
  import SuiteStatus from './SuiteStatus.svelte';

  /** Fewer are seen at a glance. */
  const fewestFiltered = 6;

  shownSuite.watch();

  let section: HTMLElement;
  let filter = $state('All cases');
  let query = $state('');
  let picked = $state<{ id: string; column?: number }>();

  const results = $derived(cases.results ?? []);
  const isChecked = $derived(results.length === compilation.caseCount);
  const record = $derived(shownSuite.record?.header.path === compilation.job?.path ? shownSuite.record : undefined);
  const labels = $derived(record?.plan.columns.map(({ label }) => label) ?? []);
  const rows = $derived(rowsOf(results, record && shownSuite.grid, isChecked));
  const { trials } = $derived(shownSuite);
  // A run of an earlier version says nothing of what fails now.
  const failures = $derived(rows.flatMap((row) => failureIn(shownSuite.isCurrent ? row : { ...row, cells: [] }) ?? []));
  const isFiltered = $derived(rows.length >= fewestFiltered);
  const listed = $derived(
    isFiltered
      ? rows.filter((row) => filters[filter]!(row) && row.title.toLowerCase().includes(query.toLowerCase()))
      : rows,
  );
  const row = $derived(
    listed.find(({ id }) => id === picked?.id) ??
      listed.find(filters['Newly broken']!) ??
      listed.find(filters.Failed!) ??
      listed.find(filters.Errors!) ??
      listed[0],
  );
  const column = $derived((row?.id === picked?.id ? picked?.column : undefined) ?? (row ? tellingColumn(row) : -1));

  const summary = $derived.by(() => {
    const words = {
      passed: 'passed',
      failed: 'failed',
      unchecked: 'not checked',
      'needs-model': 'waiting for a model',
    };
    const counts = Object.entries(words).flatMap(([status, word]) => {
      const number = results.filter((result) => result.status === status).length;
      return number ? `${number.toLocaleString('en')} ${word}` : [];
    });
    return count(results.length, 'case') + (record ? '' : `: ${counts.join(', ')}`);
  });

  const items = $derived<MenuItem[]>([
    { label: 'Add edge cases…', run: () => view.ask('edgeCases') },
    { label: 'Run as a batch…', run: () => view.ask('batch') },
    ...(record ? (['csv', 'jsonl'] as const) : []).map((format) => ({
      label: `Export as ${format.toUpperCase()}`,
      run: () => exportAs(format).catch((error) => notices.fail('The results could not be exported.', error)),
    })),
  ]);

  /** The one with the most to say about a case. */
  function tellingColumn(row: Row): number {
    if (!record || hasNews(row)) return -1;
    return Math.max(
      0,
      row.cells.findIndex((cell) => cell && cell.status !== 'passed'),
    );
  }

  async function choose(id: string, column?: number): Promise<void> {
    picked = { id, column };
    await tick();
    section.querySelector('article')?.scrollIntoView({ block: 'nearest' });
  }

  async function exportAs(format: 'csv' | 'jsonl'): Promise<void> {
    const { trialsText } = await import('../../../bundle/trial-table.ts');
    // The inputs of a trial are stored once it begins.
    const inputs = new Map(results.map(({ hash, inputs }) => [hash, inputs]));
    const all = trials.map((trial) =>
      trial.events.length ? trial : { ...trial, events: notBegun(trial, inputs.get(trial.hash)).events },
    );
    if (record) downloadText('results', format, trialsText(all, record.plan, format));
  }
</script>

<section class="stack padded" aria-label="Cases" bind:this={section}>
  <div class="row">
    <p class="muted grows" role="status">{isChecked ? summary : 'Checking…'}</p>
    <Button disabled={runs.running} onclick={() => view.ask('runCases')}>Run the cases…</Button>
    <Menu name="More for cases" {items} />
  </div>
  {#if record && isChecked}
    <SuiteStatus {record} {rows} {trials} />
    <ColumnFigures {labels} {trials} />
  {/if}
  {#if isChecked && failures.length > 0 && !runs.running}
    <p>
      <Button kind="link" onclick={() => view.ask('draft', { failing: failures })}>
        Draft a fix for {count(failures.length, 'failing case')}…
      </Button>
    </p>
  {/if}
  {#if isFiltered}
    <div class="row">
      <input type="search" class="grows" aria-label="Find a case" placeholder="Find a case" bind:value={query} />
      <select aria-label="Show" bind:value={filter}>
        {#each Object.keys(filters) as name (name)}<option>{name}</option>{/each}
      </select>
    </div>
  {/if}
  {#if row}
    <CaseGrid
      rows={listed}
      {labels}
      asTyped={!record || rows.some(hasNews)}
      chosen={{ id: row.id, column }}
      onchoose={choose}
    />
    {#key `${row.id} ${column}`}<CaseCard {row} {column} />{/key}
  {:else if isChecked}
    <p class="muted">No case is like that.</p>
  {/if}
  {#if !record && results.some(({ status }) => status === 'needs-model')}
    <p class="muted small">A case that gives a sample reply, as <code>output = …</code>, is checked as you type.</p>
  {/if}
</section>
