<!-- One request to a model, with its reply and what the checks found. -->
<script lang="ts">
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { own } from '../../../core/base/json.ts';
  import { asOneText } from '../../../core/base/message.ts';
  import type { Attempt } from '../../../core/records/summary.ts';
  import Quoted from '$lib/ui/Quoted.svelte';
  import { figuresOf } from './words.ts';

  /** The prompt of the first is in sight. Those that follow mostly repeat it. */
  let { attempt, isFirst }: { attempt: Attempt; isFirst: boolean } = $props();

  const reasons = { repair: 'Repair', feedback: 'With feedback', judge: 'Judge', retry: 'Retry', fallback: 'Fallback' };

  const { request, reply, check } = $derived(attempt);
  const prompt = $derived(asOneText(request.messages));
  const figures = $derived([
    own(reasons, request.why),
    modelLabel(request.model),
    reply?.cached && 'from the cache',
    ...(reply ? figuresOf([request, reply], reply.tookMs ?? reply.ms - request.ms) : []),
  ]);
  const problems = $derived([...(reply?.error ? [reply.error] : []), ...(check?.problems ?? [])]);
</script>

<p class="muted small">{figures.filter(Boolean).join(' · ')}</p>
{#if isFirst}
  <Quoted label="Prompt" value={prompt} />
{:else}
  <Fold summary="What was sent"><Quoted label="Prompt" value={prompt} /></Fold>
{/if}
{#if reply?.reasoning}<Fold summary="Its reasoning"><Quoted label="Reasoning" value={reply.reasoning} /></Fold>{/if}
{#if reply?.text}<Quoted label="Reply" value={reply.text} />{/if}
{#if reply?.toolCalls?.length}
  <p class="muted">It asked for <code>{reply.toolCalls.map(({ name }) => name).join(', ')}</code></p>
{/if}
{#if problems.length > 0}
  <ul class="bare-list" aria-label="Problems">
    {#each problems as { message }, index (index)}
      <li><span class="error-text"><Icon name="cross" /></span> <CodeText text={message} /></li>
    {/each}
  </ul>
{/if}
