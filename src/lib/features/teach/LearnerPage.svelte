<!-- One learner's results, check by check. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { moment } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import type { CheckResult } from '../../../runtime/lessons/check-work.ts';
  import type { AnswerKey } from './answer-keys.ts';
  import Score from './Score.svelte';
  import { bestWork, type StandingOf } from './standing.ts';
  import type { Entry, Learner } from './table.ts';

  let { learner, standing, onopen }: { learner: Learner; standing: StandingOf; onopen: (entry: Entry) => void } =
    $props();

  const counted = $derived([...learner.entries.keys()].flatMap((column) => bestWork(learner, column, standing) ?? []));
  const others = $derived([...learner.entries.values()].flat().filter((entry) => !counted.includes(entry)));

  const longestShown = 2000;
  const mostRepliesShown = 20;
  const cut = (text: string): string => (text.length > longestShown ? `${text.slice(0, longestShown)}…` : text);

  function basisOf(key: AnswerKey | undefined): string {
    if (!key) return 'As they reported it: you do not have this lesson.';
    if (key.origin === 'builtin') return 'Checked again with the built-in lesson.';
    return `Checked again with ${key.origin === 'written' ? 'your workspace' : 'the lesson that you opened as'} “${key.workspace}”.`;
  }
</script>

<p class="muted small">
  Handed in {moment(learner.at)}, by their clock. From {learner.arrivals.map(({ from }) => from).join('; ')}.
</p>
{#each counted as entry (entry.column.id)}
  {const { column, work } = $derived(entry)}
  {const mark = $derived(standing(entry))}
  {const checks: (Omit<CheckResult, 'verdict'> & { verdict: string })[] = $derived(
    column.key ? (mark.result?.checks ?? []) : work.reported.map(({ title, verdict }) => ({ title, verdict })),
  )}
  <section class="card" aria-label={column.title}>
    <div class="card-head row">
      <h3 class="clipped">{column.title}</h3>
      <Score standing={{ ...mark, doubts: [] }} />
      <Button kind="link" onclick={() => onopen(entry)}>Open the work</Button>
    </div>
    <div class="checks stack">
      {#each mark.doubts as doubt (doubt)}<Callout tone="warn"><CodeText text={doubt} /></Callout>{/each}
      <ul class="bare-list">
        {#each checks as { title, verdict, reason, live }, index (index)}
          <li>
            <Icon name={verdict === 'passed' ? 'check' : verdict === 'failed' ? 'cross' : 'dash'} />
            <span class="visually-hidden">{cut(verdict)}:</span>
            {cut(title)}
            {#if verdict === 'waiting'}
              <span class="muted">Needs a model's reply, and none was handed in.</span>
            {:else}
              {#if reason}<span class="muted"><CodeText text={cut(reason)} /></span>{/if}
              {#if live}<span class="muted">Checked again from their recording.</span>{/if}
            {/if}
          </li>
        {/each}
      </ul>
      {#if work.replies?.length}
        <Fold summary="Recorded replies">
          {#each work.replies.slice(0, mostRepliesShown) as { text }, index (index)}<pre>{cut(text)}</pre>{/each}
        </Fold>
      {/if}
      {#if mark.status !== 'unchecked'}<p class="muted small">{basisOf(column.key)}</p>{/if}
    </div>
  </section>
{/each}
{#if others.length > 0}
  <Fold summary="Other versions, which pass no more checks">
    {#each others as entry (entry.work)}
      <p class="row">
        <Button kind="link" onclick={() => onopen(entry)}>{entry.column.title}, {moment(entry.at)}</Button>
        <Score standing={standing(entry)} />
      </p>
    {/each}
  </Fold>
{/if}

<style>
  section {
    position: relative;
    flex: none;
  }

  h3 {
    flex: 1;
  }

  .card-head {
    gap: 14px;
  }

  .checks {
    gap: 6px;
    padding: 10px 12px;
  }

  li > .muted {
    display: block;
    padding-left: 16px;
  }

  pre {
    margin: 0 0 8px;
    padding: 8px;
    border-radius: var(--radius);
    background: var(--panel);
    white-space: pre-wrap;
  }
</style>
