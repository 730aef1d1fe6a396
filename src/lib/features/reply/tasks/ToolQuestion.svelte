<!-- A call of a tool that waits for the person: for their consent, or for its result. -->
<script lang="ts">
  import type { Question } from '$lib/state/runs/live.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { onSubmitKey } from '$lib/ui/submit-key.ts';
  import { spellOutHidden } from '../../../../core/text/hidden.ts';

  let { question }: { question: Extract<Question, { about: 'approval' | 'result' }> } = $props();
  let result = $state('');

  const { spec, args, outcomeUnknown } = $derived(question.use);
  const isAsk = $derived(spec.origin === 'builtin' && spec.name === 'ask');
  const written = $derived(spellOutHidden(JSON.stringify(args, null, 2)));

  function give(): void {
    if (question.about === 'result' && result.trim()) question.answer(result.trim());
  }
</script>

<Callout tone="warn">
  <div class="stack" role="group" aria-label="Tool call">
    {#if isAsk}
      <div role="alert"><PlainText text={String(args.question)} /></div>
    {:else}
      <p role="alert">
        {#if outcomeUnknown}
          This call of <code>{spec.name}</code> was sent before, and no answer came. It may have taken effect, so check that
          before you send it again.
        {:else if question.about === 'approval'}
          The run wants to use <code>{spec.name}</code>{spec.origin === 'builtin'
            ? ', which reaches the web'
            : ` on ${spec.origin}`}.
        {:else}
          Nothing stands behind <code>{spec.name}</code> here. What does it give?
        {/if}
      </p>
      {#if question.about === 'result'}<p class="muted small">{spec.description}</p>{/if}
      <div class="arguments"><PlainText text={written} mono /></div>
    {/if}
    {#if question.about === 'approval' && outcomeUnknown}
      <div class="row wraps">
        <Button kind="primary" onclick={() => question.answer('no')}>Do not send it</Button>
        <Button onclick={() => question.answer('once')}>Send it again</Button>
      </div>
    {:else if question.about === 'approval'}
      <div class="row wraps">
        <Button kind="primary" onclick={() => question.answer('once')}>Allow once</Button>
        <Button onclick={() => question.answer('always')}>Always allow here</Button>
        <Button onclick={() => question.answer('no')}>Refuse</Button>
      </div>
    {:else}
      <textarea
        aria-label={isAsk ? 'Your answer' : 'Its result'}
        rows="3"
        bind:value={result}
        onkeydown={onSubmitKey(give)}></textarea>
      <div>
        <Button kind="primary" disabled={!result.trim()} onclick={give}>Answer</Button>
      </div>
    {/if}
  </div>
</Callout>

<style>
  .arguments {
    padding: 6px 10px;
    border-radius: var(--radius);
    background: var(--bg);
  }
</style>
