<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { shownSuite } from '$lib/state/suite/shown.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { count } from '$lib/ui/format.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import Breakdown from './Breakdown.svelte';
  import CaseList from './CaseList.svelte';
  import ColumnFigures from './ColumnFigures.svelte';
  import type { Format } from './export.ts';
  import { failureIn, rowsOf, type Subset } from './rows.ts';
  import SuiteStatus from './SuiteStatus.svelte';

  shownSuite.watch();

  const checked = $derived(cases.results ?? []);
  const isChecked = $derived(checked.length === compilation.caseCount);
  const record = $derived(shownSuite.record?.header.path === compilation.job?.path ? shownSuite.record : undefined);
  const results = $derived(record && shownSuite.results);
  const rows = $derived(rowsOf(checked, record && shownSuite.grid, isChecked));
  const prompt = $derived(`${session.workspace.id} ${compilation.job?.path}`);
  // Another version says nothing of what fails now.
  const isOfPrompt = (column: number): boolean =>
    shownSuite.isCurrent && !!record?.plan.columns[column] && !record.plan.columns[column].version;
  const failures = $derived(rows.flatMap((row) => failureIn(row, isOfPrompt) ?? []));
  let subset = $derived.by((): Subset | undefined => void record);

  const summary = $derived.by(() => {
    const words = {
      passed: 'passed',
      failed: 'failed',
      unchecked: 'not checked',
      'needs-model': 'waiting for a model',
    };
    const counts = Object.entries(words).flatMap(([status, word]) => {
      const number = checked.filter((result) => result.status === status).length;
      return number ? `${number.toLocaleString('en')} ${word}` : [];
    });
    return count(checked.length, 'case') + (record ? '' : `: ${counts.join(', ')}`);
  });

  const items = $derived<MenuItem[]>([
    ...(record && !shownSuite.isSupplied
      ? [{ label: 'Name this version…', run: () => view.ask('nameRun', { runId: record.header.id }) }]
      : []),
    ...(record ? [{ label: 'Send these results…', run: () => view.ask('share', { withResults: true }) }] : []),
    ...(record ? (['html', 'csv', 'jsonl'] as const) : []).map((format) => ({
      label: `Export as ${format.toUpperCase()}`,
      run: () => exportAs(format).catch((error) => notices.fail('The results could not be exported.', error)),
    })),
    { label: 'Add edge cases…', run: () => view.ask('edgeCases') },
    { label: 'Run as a batch…', run: () => view.ask('batch') },
  ]);

  async function exportAs(format: Format): Promise<void> {
    const { downloadResults } = await import('./export.ts');
    if (record && results) downloadResults(format, results, checked, record.header, shownSuite.isSupplied);
  }
</script>

<section class="stack padded" aria-label="Cases">
  <div class="row">
    <p class="muted grows" role="status">{isChecked ? summary : 'Checking…'}</p>
    <Button kind="quiet" onclick={() => view.ask('tune')}>Tune…</Button>
    <Button disabled={runs.running} onclick={() => view.ask('runCases')}>Run the cases…</Button>
    <Menu name="More for cases" {items} />
  </div>
  {#if record && results && isChecked}
    <SuiteStatus {record} {rows} {results} />
    <ColumnFigures {results} />
    {#if !shownSuite.isGoing}<Breakdown {results} {rows} onpick={(picked) => (subset = picked)} />{/if}
  {/if}
  {#key prompt}
    <CaseList
      {rows}
      labels={results?.plan.columns.map(({ label }) => label) ?? []}
      baseline={results?.plan.baseline}
      isSettled={isChecked && !shownSuite.isGoing}
      bind:subset
    />
  {/key}
  {#if isChecked && failures.length > 0 && !runs.running}
    <p>
      <Button kind="link" onclick={() => view.ask('draft', { failing: failures })}>
        Draft a fix for {count(failures.length, 'failing case')}…
      </Button>
    </p>
  {/if}
  {#if !record && checked.some(({ status }) => status === 'needs-model')}
    <p class="muted small">A case that gives a sample reply, as <code>output = …</code>, is checked as you type.</p>
  {/if}
</section>
