<!-- A confusion matrix: a row for each expected answer, and a column for each that was given. -->
<script lang="ts">
  import { percent } from '$lib/ui/format.ts';
  import { scoresOf, type Confusion } from '../../../core/records/confusion.ts';

  let { confusion, onpick }: { confusion: Confusion; onpick: (expected: string, got: string) => void } = $props();

  /** A square of more could not be read or drawn. The weakest answers are kept. */
  const mostAnswers = 100;

  const all = $derived(scoresOf(confusion));
  const kept = $derived(new Set(all.toSorted((a, b) => a.f1 - b.f1).slice(0, mostAnswers)));
  const scores = $derived(all.filter((each) => kept.has(each)));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="card" tabindex="0" role="region" aria-label="Confusion matrix of {confusion.field}">
  <table class="small">
    <thead>
      <tr>
        <th class="muted corner">Expected ↓<br />Given →</th>
        {#each ['Precision', 'Recall', 'F1'] as heading (heading)}<th scope="col" class="muted">
            <span class={{ upright: scores.length > 3 }}>{heading}</span>
          </th>{/each}
        {#each scores as { name } (name)}
          <th scope="col"><span class={{ upright: scores.length > 3 }} title={name}>{name}</span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each scores as { name, precision, recall, f1 } (name)}
        <tr>
          <th scope="row" class="clipped" title={name}>{name}</th>
          {#each [precision, recall, f1] as share, index (index)}
            <td class="share">{share === undefined ? '–' : percent(share)}</td>
          {/each}
          {#each scores as { name: got } (got)}
            {const times = $derived(confusion.counts.get(name)?.get(got))}
            <td class={times ? (got === name ? 'right' : 'wrong') : undefined}>
              {#if times}
                <button aria-label="{name} taken for {got}: {times}" onclick={() => onpick(name, got)}>{times}</button>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if all.length > scores.length}<p class="muted small">
    The {mostAnswers} answers with the lowest F1, of {all.length}.
  </p>{/if}

<style>
  div {
    width: fit-content;
    max-width: 100%;
    overflow: auto;
  }

  table {
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }

  th,
  .share {
    padding: 4px;
    font-weight: 500;
    white-space: nowrap;
  }

  thead th {
    vertical-align: bottom;
  }

  tbody th,
  .corner {
    position: sticky;
    left: 0;
    max-width: min(150px, 32vw);
    background: var(--bg);
    text-align: left;
  }

  .upright {
    display: inline-block;
    max-height: 130px;
    overflow: hidden;
    text-overflow: ellipsis;
    writing-mode: vertical-rl;
  }

  td {
    padding: 0;
    border: 1px solid var(--line);
    border-width: 1px 0 0 1px;
    text-align: center;
  }

  button {
    width: 100%;
    min-width: 24px;
    height: 28px;
    font-weight: 600;
  }

  .right {
    background: var(--ok-soft);
    color: var(--ok);
  }

  .wrong {
    background: var(--bad-soft);
    color: var(--bad);
  }
</style>
