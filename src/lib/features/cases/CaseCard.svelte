<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { CaseResult } from '../../../core/compiler/samples.ts';

  let { result, index }: { result: CaseResult; index: number } = $props();
  const id = $props.id();

  function fillForm(): void {
    compilation.fillForm(index);
    view.show(view.narrow ? 'inputs' : 'prompt');
  }
</script>

<article class="card" aria-labelledby={id}>
  <div class="head row">
    <h3 {id}><button onclick={() => compilation.reveal(result)}>{result.title}</button></h3>
    {#if result.status === 'needs-model'}
      <span class="pill">Needs a model</span>
    {:else if result.status === 'passed'}
      <span class="pill ok"><Icon name="check" />Passed</span>
    {:else}
      <span class="pill bad"><Icon name="cross" />Failed</span>
    {/if}
  </div>
  <div class="body">
    {#each result.problems.slice(0, 5) as { message }, place (place)}
      <p class="unmet"><CodeText text={message} /></p>
    {/each}
    {#each result.expectations as { text, met, detail }, place (place)}
      <p class={{ unmet: met === false, muted: met === undefined }}>
        {#if met !== undefined}
          <Icon name={met ? 'check' : 'cross'} /><span class="visually-hidden">{met ? 'Met:' : 'Not met:'}</span>
        {/if}
        <code>{text}</code>
        {#if detail}<br /><CodeText text={detail} />{/if}
      </p>
    {/each}
    <div class="actions">
      {#if result.sample}<Button kind="link" onclick={() => cases.showSample(index)}>Show its sample reply</Button>{/if}
      {#if Object.keys(result.inputs).length > 0}<Button kind="link" onclick={fillForm}>Use its inputs</Button>{/if}
    </div>
  </div>
</article>

<style>
  .head {
    justify-content: space-between;
    padding: 8px 12px;
    background: var(--panel);
  }

  h3 {
    min-width: 0;
    font-weight: 600;
  }

  h3 button {
    text-align: left;
  }

  .body {
    display: grid;
    gap: 6px;
    padding: 10px 12px;
  }

  .unmet {
    color: var(--bad);
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 16px;
  }
</style>
