<!-- Stepping through: what is to become of the task that has just ended. -->
<script lang="ts">
  import type { Question } from '$lib/state/runs/live.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import ValueView from '../value/ValueView.svelte';

  let { question }: { question: Extract<Question, { about: 'review' }> } = $props();
  let feedback = $state<string>();
  let edited = $state<string>();

  const { id, value, problem, takesFeedback } = $derived(question.task);

  function edit(): void {
    edited = value === undefined ? '' : typeof value === 'string' ? value : JSON.stringify(value, null, 2);
  }

  function retry(): void {
    if (takesFeedback && feedback === undefined) feedback = '';
    else question.answer({ action: 'retry', feedback: feedback ?? '' });
  }
</script>

<div class="stack card" role="group" aria-label="Review">
  <p role="alert">Paused after <code>{id}</code>.</p>
  {#if problem}<Callout tone="bad"><CodeText text={problem.message} /></Callout>{/if}
  {#if edited !== undefined}
    <textarea aria-label="Its result" rows="8" bind:value={edited}></textarea>
  {:else if typeof value === 'string'}
    <Markdown text={value} />
  {:else if value !== undefined}
    <ValueView {value} reply="" />
  {/if}
  {#if feedback !== undefined}
    <textarea
      aria-label="Feedback"
      placeholder="What should be different? Leave it empty to simply ask again."
      rows="2"
      bind:value={feedback}></textarea>
  {/if}
  <div class="row wraps">
    {#if edited !== undefined}
      <Button kind="primary" onclick={() => question.answer({ action: 'edit', text: edited! })}>Use this</Button>
      <Button onclick={() => (edited = undefined)}>Cancel</Button>
    {:else if feedback !== undefined}
      <Button kind="primary" onclick={retry}>Retry</Button>
      <Button onclick={() => (feedback = undefined)}>Cancel</Button>
    {:else}
      <Button kind="primary" onclick={() => question.answer({ action: 'accept' })}>
        {value === undefined ? 'Leave it failed' : 'Go on'}
      </Button>
      <Button onclick={retry}>{takesFeedback ? 'Retry…' : 'Retry'}</Button>
      <Button onclick={edit}>Edit…</Button>
      <Button onclick={() => question.answer({ action: 'skip' })}>Skip</Button>
    {/if}
  </div>
</div>

<style>
  .card {
    padding: 12px;
  }
</style>
