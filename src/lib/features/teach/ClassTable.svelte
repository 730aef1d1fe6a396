<script lang="ts">
  import { classroom } from '$lib/state/lessons/classroom.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Score from './Score.svelte';
  import { bestWork, lessonsPassed, type StandingOf } from './standing.ts';
  import type { Column, Learner, Table } from './table.ts';

  interface Props {
    table: Table;
    standing: StandingOf;
    /** The id of the learner whom the teacher has just come back from. */
    returnTo?: string;
    onchoose: (learner: Learner) => void;
  }

  let { table, standing, returnTo, onchoose }: Props = $props();

  /** A hand-in can name any lessons that it likes. The CSV and each learner's own page have them all. */
  const mostColumns = 30;
  const columns = $derived(table.columns.slice(0, mostColumns));

  function passesIn(column: Column): string {
    const entries = table.learners.flatMap((learner) => bestWork(learner, column, standing) ?? []);
    return `${entries.filter((entry) => standing(entry).status === 'passed').length} of ${entries.length}`;
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="card" role="region" aria-label="Results" tabindex="0">
  <table>
    <thead>
      <tr>
        <th scope="col">Learner</th>
        {#if columns.length > 1}<th scope="col">Lessons passed</th>{/if}
        {#each columns as { id, title, key } (id)}
          <th scope="col" {title}><span>{key?.origin === 'builtin' ? `${id}. ` : ''}{title}</span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.unread as arrival (arrival)}
        <tr class="unread">
          <th scope="row">{arrival.from}</th>
          <td colspan={columns.length + 1}>
            <Icon name="warn" />
            <CodeText text={arrival.problem} />
            <Button kind="link" aria-label="Remove {arrival.from}" onclick={() => classroom.remove([arrival])}>
              Remove
            </Button>
          </td>
        </tr>
      {/each}
      {#each table.learners as learner (learner.id)}
        <tr>
          <th scope="row">
            <Button
              kind="link"
              onclick={() => onchoose(learner)}
              {@attach (button: HTMLElement) => void (learner.id === returnTo && button.focus())}
            >
              <span class="clipped">{learner.name}</span>
            </Button>
            {#if learner.isNamesake}<span class="muted small">same name</span>{/if}
            {#if learner.arrivals.length > 1}<span class="muted small">{learner.arrivals.length} hand-ins</span>{/if}
          </th>
          {#if columns.length > 1}<td>{lessonsPassed(learner, standing)}</td>{/if}
          {#each columns as column (column.id)}
            {const entry = $derived(bestWork(learner, column, standing))}
            <td>
              {#if entry}<Score standing={standing(entry)} />{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
    {#if table.learners.length > 1}
      <tfoot>
        <tr>
          <th scope="row">Passed</th>
          {#if columns.length > 1}<td></td>{/if}
          {#each columns as column (column.id)}<td>{column.key ? passesIn(column) : ''}</td>{/each}
        </tr>
      </tfoot>
    {/if}
  </table>
</div>
{#if table.columns.length > mostColumns}
  <p class="muted small">Only the first {mostColumns} lessons are shown. The CSV has them all.</p>
{/if}

<style>
  div.card {
    position: relative;
    min-height: 120px;
    overflow: auto;
    overflow-wrap: normal;
    scroll-padding-block: 80px;
  }

  table {
    width: 100%;
    border-spacing: 0;
    font-size: 13px;
  }

  th,
  td {
    padding: 6px 10px;
    border-top: 1px solid var(--line);
    background: var(--bg);
    font-weight: 400;
    text-align: left;
  }

  th[scope='row'] {
    position: sticky;
    left: 0;
    min-width: 120px;
    max-width: 200px;
    overflow-wrap: anywhere;
  }

  thead,
  tfoot {
    position: sticky;
    z-index: 1;
    color: var(--muted);
    font-size: 12px;
    inset-block: 0;
  }

  :is(thead, tfoot) :is(th, td) {
    background: var(--panel);
    font-weight: 600;
    vertical-align: bottom;
  }

  thead th,
  tbody tr:first-child > * {
    border-top: 0;
  }

  thead span {
    display: -webkit-box;
    min-width: 64px;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  th .small {
    display: block;
  }

  tfoot td {
    white-space: nowrap;
  }

  .unread > * {
    background: var(--bad-soft);
  }
</style>
