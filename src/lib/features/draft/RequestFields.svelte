<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { onSubmitKey } from '$lib/ui/submit-key.ts';
  import type { Aim } from '../../../assist/draft/assignment.ts';
  import { limits } from '../../../core/base/limits.ts';
  import type { DraftForm } from './form.svelte.ts';

  let { form, onsubmit }: { form: DraftForm; onsubmit: () => void } = $props();
  const id = $props.id();

  const words: Record<Aim, { label: string; placeholder: string }> = {
    create: {
      label: 'Describe it in any language, or paste a written procedure',
      placeholder: 'Sort a support email by urgency, quote the words that decide it, and write a reply.',
    },
    change: { label: 'What should change?', placeholder: 'Have it reply in French, and add a case for an empty text.' },
    fix: { label: 'What you know of the cause, if anything', placeholder: '' },
    tool: { label: "Paste the command's --help text", placeholder: 'Usage: …' },
  };
  const choices = $derived<Partial<Record<Aim, string>>>({
    create: 'A new prompt',
    ...(!form.isEmpty && { change: 'A change to this one' }),
    tool: 'A tool from a command',
  });
</script>

{#if form.aim === 'fix'}
  <p>The model is told how the cases fail. It may change the prompt, and must leave the cases as they are.</p>
  <Fold summary="What it is told"><PlainText text={form.failures?.join('\n\n') ?? ''} mono /></Fold>
{:else}
  <div class="choices row" role="radiogroup" aria-label="What to draft">
    {#each Object.entries(choices) as [aim, label] (aim)}
      <label class="row"><input type="radio" name={id} value={aim} bind:group={form.aim} />{label}</label>
    {/each}
  </div>
{/if}
<label class="request stack">
  <span class="muted">{words[form.aim].label}</span>
  <!-- svelte-ignore a11y_autofocus -->
  <textarea
    autofocus
    rows={form.aim === 'fix' ? 2 : 8}
    dir="auto"
    class={{ mono: form.aim === 'tool' }}
    placeholder={words[form.aim].placeholder}
    bind:value={form.request}
    onkeydown={onSubmitKey(onsubmit)}></textarea>
</label>
{#if form.aim === 'tool'}
  <p class="muted small">
    This declares the tool. Parlance runs no command: you, a server or your own code give its result.
  </p>
{/if}
<div class="fields">
  {#if form.makesFile}
    <label>New file<input spellcheck="false" aria-invalid={!!form.pathProblem} bind:value={form.name} /></label>
  {:else}
    <label>File<input readonly value={form.path} /></label>
  {/if}
  <label>
    Repairs
    <select bind:value={form.repairs}>
      {#each { length: limits.repairs + 1 }, number (number)}<option value={number}>{number}</option>{/each}
    </select>
  </label>
</div>
{#if form.pathProblem}<p class="error-text small" role="alert"><CodeText text={form.pathProblem} /></p>{/if}

<style>
  .choices {
    flex-wrap: wrap;
    gap: 4px 20px;
  }

  .choices label {
    min-height: 28px;
    gap: 6px;
  }

  .request {
    gap: 4px;
  }

  .mono {
    font-family: var(--mono);
  }

  [readonly] {
    background: var(--panel);
  }
</style>
