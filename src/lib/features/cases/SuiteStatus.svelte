<!-- How far the run of cases in sight has come, and the ways to take it further. -->
<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CapQuestion from '$lib/ui/CapQuestion.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count, moment } from '$lib/ui/format.ts';
  import PasteReply from '$lib/ui/PasteReply.svelte';
  import { withoutTagLines, type Message } from '../../../core/base/message.ts';
  import type { Results } from '../../../core/records/grid.ts';
  import { describeTally, tallyOf, type TrialStatus } from '../../../core/records/suite.ts';
  import { filters, isStale, type Row } from './rows.ts';
  import type { SuiteRecord } from '$lib/state/suite/record.ts';
  import { shownSuite } from '$lib/state/suite/shown.svelte.ts';

  let { record, rows, results }: { record: SuiteRecord; rows: Row[]; results: Results } = $props();

  const wordsShown = 20;

  const { going } = $derived(shownSuite);
  const question = $derived(shownSuite.live?.question);
  const width = $derived(record.plan.columns.length);
  const trials = $derived(results.trials.filter(({ column }) => column < width));
  const tally = $derived(tallyOf(trials));
  // The passes of rival columns add up to nothing.
  const headline = $derived(
    width > 1
      ? [count(width, 'column'), describeTally({ ...tally, passed: 0, failed: 0, unchecked: 0 })]
          .filter(Boolean)
          .join(', ')
      : describeTally(tally) || 'nothing was run',
  );
  const cached = $derived(trials.filter(({ summary }) => summary.cached).length);
  const changes = $derived(
    (results.plan.baseline === undefined && width === 1 ? ['Newly broken', 'Newly fixed'] : []).flatMap((name) => {
      const number = rows.filter(filters[name]!).length;
      return number ? `${count(number, 'case')} ${name.toLowerCase()}.` : [];
    }),
  );
  const left = $derived(rows.filter(isLeft).length);

  function isLeft(row: Row): boolean {
    const { columns, repeats } = record.plan;
    const due = row.now?.result.status === 'needs-model' ? repeats : 1;
    const isDone = (column: number): boolean => {
      const cell = row.cells[column];
      return !!cell && !cell.tally.unfinished && cell.trials.length >= due && !isStale(row, cell);
    };
    return !!row.now && !columns.every((_, column) => isDone(column));
  }

  function endOf(messages: readonly Message[]): string {
    const words = withoutTagLines((messages.at(-1)?.text ?? '').slice(-2000))
      .trim()
      .split(/\s+/);
    return `“${words.length > wordsShown ? '…' : ''}${words.slice(-wordsShown).join(' ')}”`;
  }

  function resumeSuite(status: TrialStatus): void {
    import('./launch.ts').then(
      (launcher) => launcher.resumeSuite(status),
      (error) => notices.fail('That could not be loaded. Check the network, then reload the page.', error),
    );
  }
</script>

{#if going}
  <div class="row wraps">
    <progress aria-label="Progress" max={going.total} value={going.done}></progress>
    <span class="muted">{going.done.toLocaleString('en')} of {going.total.toLocaleString('en')}</span>
    <Button aria-label="Stop the cases" onclick={() => runs.stop()}>Stop</Button>
  </div>
  {#if question?.about === 'cap'}
    <CapQuestion cap={record.plan.cap ?? models.cap} {...question} />
  {:else if question?.about === 'reply'}
    {#key question}
      <PasteReply {...question}>
        <!-- The requests of two cases differ only in their values, which mostly come last. -->
        <p class="muted">It ends: {endOf(question.messages)}</p>
      </PasteReply>
    {/key}
  {:else if going.wait}
    <p class="muted small">Waiting to try again. <CodeText text={going.wait.problem.message} /></p>
  {/if}
{:else}
  <div class="row wraps">
    <p role="status" aria-label="Last run">
      <span class="muted">
        {moment(record.header.startedAt)}{shownSuite.isCurrent ? '' : ', on an earlier prompt'}:
      </span>
      {headline}.
      <strong>{changes.join(' ')}</strong>
      {#if cached}<span class="muted">{cached.toLocaleString('en')} from the cache.</span>{/if}
    </p>
    {#if shownSuite.isCurrent && !shownSuite.isElsewhere && !shownSuite.isSupplied}
      {#if tally.error}<Button disabled={runs.running} onclick={() => resumeSuite('error')}>Retry errors</Button>{/if}
      {#if left}
        <Button disabled={runs.running} onclick={() => resumeSuite('unfinished')}>Resume: {count(left, 'case')}</Button>
      {/if}
    {/if}
  </div>
  {#if shownSuite.isSupplied}
    <Callout>Supplied, and checked again here. The replies, costs and times are the sender’s word.</Callout>
  {/if}
  {#if shownSuite.isElsewhere}
    <Callout>This run is going in another tab. It will show here in full when it ends.</Callout>
  {:else if !shownSuite.isCurrent}
    <Callout tone="warn">The prompt has changed since this run. Run the cases again to see what that did.</Callout>
  {/if}
{/if}

<style>
  progress,
  .row > p {
    flex: 1 1 160px;
  }

  p {
    overflow-wrap: anywhere;
  }

  progress {
    accent-color: var(--accent);
  }
</style>
