<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';
  import LongList from '$lib/ui/LongList.svelte';
  import { tick } from 'svelte';
  import { answerText } from '../../../core/records/confusion.ts';
  import type { Cell } from '../../../core/records/grid.ts';
  import { expectedIn, givenIn, isStale, signs, type Row, type Status } from './rows.ts';

  interface Props {
    rows: Row[];
    labels: string[];
    /** It has a column for what needs no model. */
    asTyped: boolean;
    /** The column is -1 for that one. */
    chosen?: { id: string; column: number };
    onchoose: (id: string, column?: number) => void;
  }

  let { rows, labels, asTyped, chosen, onchoose }: Props = $props();

  const [titleWidth, cellWidth] = [130, 104];
  const longestShown = 200;
  const hasExpected = $derived(labels.length > 0 && rows.some((row) => expectedIn(row).length > 0));
  const headings = $derived([...(hasExpected ? ['Expected'] : []), ...(asTyped ? ['As you type'] : []), ...labels]);

  let list: LongList<Row>;

  export async function focusOn(id: string): Promise<void> {
    const element = list.reveal(rows.findIndex((row) => row.id === id));
    await tick();
    element.querySelector<HTMLElement>('.chosen')?.focus({ preventScroll: true });
  }

  function expectedText(row: Row): string {
    return expectedIn(row)
      .flatMap(({ expected, isUnlabelled }) => (isUnlabelled ? [] : answerText(expected ?? null)))
      .join(', ');
  }

  function replyText({ trials, status }: Cell): string {
    return givenIn(trials.find((trial) => trial.status === status)!)?.slice(0, longestShown) ?? '';
  }

  function typedLabel(status: Status): string {
    if (status === 'unchecked') return 'Not checked';
    return status === 'needs-model' && labels.length > 0 ? 'No sample' : signs[status].label;
  }

  function textOf({ status, tally, trials, change }: Cell): string {
    const word = change ? { broke: 'Broke', fixed: 'Fixed' }[change] : signs[status].label;
    if (trials.length === 1 || tally.passed + tally.failed === 0) return word;
    return `${tally.passed}/${tally.passed + tally.failed} ${change ?? ''}`.trim();
  }
</script>

{#snippet cell(row: Row, column: number, status: Status, text: string, reply = '', marks: Record<string, boolean> = {})}
  <div role="cell">
    <button
      class={[signs[status].tone, marks]}
      aria-current={chosen?.id === row.id && chosen.column === column}
      title={marks.stale ? 'The case has changed since' : reply || undefined}
      onclick={() => onchoose(row.id, column)}
    >
      <Icon name={signs[status].icon} />
      <span
        class={[
          'verdict',
          !reply ? 'clipped' : text === signs[status].label && status !== 'error' && 'visually-hidden',
        ]}
      >
        {text}
      </span>
      {#if reply}<span class="reply clipped">{reply}</span>{/if}
    </button>
  </div>
{/snippet}

<LongList
  bind:this={list}
  items={rows}
  key={({ id }) => id}
  minWidth={titleWidth + headings.length * cellWidth}
  role="table"
  aria-label="Results"
  aria-rowcount={rows.length + 1}
  --list-height={labels.length > 0 ? '36dvh' : undefined}
>
  {#snippet head()}
    <div class="line small" role="row" aria-rowindex={1} style:--columns={headings.length}>
      <div role="columnheader">Case</div>
      {#each headings as heading, index (index)}<div role="columnheader" title={heading}>{heading}</div>{/each}
    </div>
  {/snippet}
  {#snippet row(row, index)}
    <div class="line" role="row" aria-rowindex={index + 2} style:--columns={headings.length}>
      <div role="rowheader">
        <button class={{ muted: !row.now, chosen: chosen?.id === row.id }} onclick={() => onchoose(row.id)}>
          <span class="clipped">{row.title}</span>
        </button>
      </div>
      {#if hasExpected}
        {const text = $derived(expectedText(row).slice(0, longestShown))}
        <div role="cell" class="expected clipped" title={text}>{text}</div>
      {/if}
      {#if asTyped && row.now}
        {@render cell(row, -1, row.now.result.status, typedLabel(row.now.result.status))}
      {:else if asTyped}
        <div role="cell"></div>
      {/if}
      {#each labels.keys() as column (column)}
        {const own = $derived(row.cells[column])}
        {#if own}
          {@render cell(row, column, own.status, textOf(own), replyText(own), {
            stale: isStale(row, own),
            changed: !!own.change,
          })}
        {:else}
          {@render cell(row, column, 'unfinished', signs.unfinished.label)}
        {/if}
      {/each}
    </div>
  {/snippet}
</LongList>

<style>
  .line {
    display: grid;
    grid-template-columns: minmax(130px, 1.6fr) repeat(var(--columns), minmax(104px, 1fr));
  }

  [role='columnheader'] {
    align-content: center;
    padding: 7px 10px;
    color: var(--muted);
    font-weight: 600;
  }

  button {
    position: relative;
    display: flex;
    align-items: center;
    gap: 5px;
    width: 100%;
    height: var(--row-height);
    padding: 0 10px;
    border-top: 1px solid var(--line);
  }

  [role='cell'] button {
    font-size: 13px;
  }

  .expected {
    padding: 0 10px;
    border-top: 1px solid var(--line);
    font-size: 13px;
    line-height: calc(var(--row-height) - 1px);
  }

  button > :global(svg),
  .verdict:not(.clipped) {
    flex: none;
  }

  .reply {
    font-weight: 400;
  }

  .muted .reply {
    color: var(--text);
  }

  button:hover {
    background: var(--panel);
  }

  .chosen,
  .changed {
    font-weight: 600;
  }

  .ok {
    color: var(--ok);
  }

  .bad {
    color: var(--bad);
  }

  .warn {
    color: var(--warn);
  }

  .changed.ok {
    background: var(--ok-soft);
  }

  .changed.bad {
    background: var(--bad-soft);
  }

  .stale {
    color: var(--muted);
    font-style: italic;
  }

  [aria-current='true'] {
    box-shadow: 0 0 0 1.5px var(--accent) inset;
  }
</style>
