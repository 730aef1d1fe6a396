<!-- One cell of the grid in full: what was expected, and what was said. -->
<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { Snippet } from 'svelte';
  import { excerpt } from '../../../core/base/source.ts';
  import type { CaseResult } from '../../../core/cases/check-case.ts';
  import { answerText } from '../../../core/records/confusion.ts';
  import type { Trial } from '../../../core/records/suite.ts';
  import Exchanges from './Exchanges.svelte';
  import { signs, type Row } from './rows.ts';

  let { row, column, children }: { row: Row; column: number; children: Snippet<[Trial | undefined]> } = $props();
  const id = $props.id();
  const mostProblems = 5;
  const longestInput = 600;

  const trials = $derived(row.cells[column]?.trials ?? []);
  let wanted = $state<number>();
  const trial = $derived(trials[wanted ?? -1] ?? trials.find(({ status }) => status !== 'passed') ?? trials[0]);
  const outcome = $derived(trial ?? row.now?.result);
  const sign = $derived(signs[outcome?.status ?? 'unfinished']);

  function fillForm(index: number, { inputs }: CaseResult): void {
    // The form's own menu lists only the first rows of a table.
    const isListed = JSON.stringify(compilation.result?.cases[index]?.inputs) === JSON.stringify(inputs);
    if (isListed) compilation.fillForm(index);
    else compilation.fillFormWith(inputs);
    view.show(view.narrow ? 'inputs' : 'prompt');
  }
</script>

<article class="card" aria-labelledby={id}>
  <div class="card-head row">
    <h2 {id}>
      {#if row.now}<button onclick={() => compilation.reveal(row.now!.result)}>
          {row.title}
        </button>{:else}{row.title}{/if}
    </h2>
    <span class="pill {sign.tone}"><Icon name={sign.icon} />{sign.label}</span>
  </div>
  <div class="body">
    {#each Object.entries(row.now?.result.inputs ?? {}) as [name, value] (name)}
      <p class="input"><span class="muted">{name}</span> {excerpt(answerText(value), longestInput)}</p>
    {/each}
    {#if trials.length > 1}
      <select
        aria-label="Repeat"
        value={trials.indexOf(trial!)}
        onchange={(event) => (wanted = Number(event.currentTarget.value))}
      >
        {#each trials as { repeat, status }, index (index)}
          <option value={index}>Repeat {repeat + 1}: {signs[status].label.toLowerCase()}</option>
        {/each}
      </select>
    {/if}
    {#each outcome?.problems.slice(0, mostProblems) ?? [] as { message }, place (place)}
      <p class="error-text"><CodeText text={message} /></p>
    {/each}
    {#each outcome?.expectations ?? [] as { text, met, detail }, place (place)}
      <p class={{ 'error-text': met === false, muted: met === undefined }}>
        {#if met !== undefined}
          <Icon name={met ? 'check' : 'cross'} /><span class="visually-hidden">{met ? 'Met:' : 'Not met:'}</span>
        {/if}
        <code>{text}</code>
        {#if detail}<br /><CodeText text={detail} />{/if}
      </p>
    {/each}
    {#if outcome?.status === 'unchecked'}
      <p class="muted">
        Nothing says what a right reply is. Label it, or add an <code>@expect</code> or a <code>@judge</code>.
      </p>
    {/if}
    {#if trial}<Exchanges {trial} />{/if}
    {@render children(trial)}
    {#if row.now}
      {const { index, result } = $derived(row.now)}
      <div class="actions">
        {#if result.sample}<Button kind="link" onclick={() => cases.showSample(index)}>
            Show its sample reply
          </Button>{/if}
        {#if Object.keys(result.inputs).length > 0}
          <Button kind="link" onclick={() => fillForm(index, result)}>Use its inputs</Button>
        {/if}
      </div>
    {:else}
      <p class="muted">This case is no longer in the file.</p>
    {/if}
  </div>
</article>

<style>
  h2 {
    min-width: 0;
  }

  h2 button {
    text-align: left;
  }

  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 10px 12px;
  }

  .input {
    overflow-wrap: anywhere;
  }

  select {
    justify-self: start;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 16px;
  }
</style>
