<!-- What happened in a pass or in one of its items, in order, and what came of it. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import type { EndEvent, RunEvent } from '../../../core/records/run.ts';
  import { attemptsOf } from '../../../core/records/summary.ts';
  import Exchange from './Exchange.svelte';
  import Quoted from '$lib/ui/Quoted.svelte';

  interface Props {
    events: readonly RunEvent[];
    /** The length of its own scope. Longer ones are those of judges, and of an agent's tasks. */
    depth: number;
    end?: EndEvent;
  }

  let { events, depth, end }: Props = $props();

  const pageLength = 20;
  let most = $state(pageLength);

  const attempts = $derived(new Map(attemptsOf(events).map((attempt) => [attempt.request.seq, attempt])));
  const steps = $derived(events.filter(({ type }) => type === 'request' || type === 'tool' || type === 'note'));
  const firstRequest = $derived(steps.find(({ type }) => type === 'request'));
  /** The value would only repeat what stands above it. */
  const isSaid = $derived.by(() => {
    const last = steps.findLast(({ type, scope }) => type !== 'note' && scope.length === depth);
    const said = last?.type === 'tool' ? last.result : attempts.get(last?.seq ?? -1)?.reply?.text;
    const value = JSON.stringify(end?.value);
    return JSON.stringify(said) === value || said === value;
  });

  const placeOf = ({ scope }: RunEvent): string =>
    scope
      .slice(depth)
      .map((part) => (typeof part === 'number' ? `item ${part + 1}` : part))
      .join(' › ');
</script>

{#each steps.slice(0, most) as step (step)}
  {const attempt = $derived(attempts.get(step.seq))}
  <div class={['step stack', { nested: step.scope.length > depth }]}>
    {#if step.scope.length > depth}<p><code>{placeOf(step)}</code></p>{/if}
    {#if attempt}
      <Exchange {attempt} isFirst={step === firstRequest} />
    {:else if step.type === 'tool'}
      <p>Called <code>{step.name}</code></p>
      <Quoted label="Arguments" value={step.args} />
      {#if step.result !== undefined}<Quoted label="Result" value={step.result} />{/if}
      {#if step.error && step.error.message !== end?.error?.message}
        <Callout tone="warn"><CodeText text={step.error.message} /></Callout>
      {/if}
    {:else if step.type === 'note'}
      <p class="muted"><CodeText text={step.text} /></p>
    {/if}
  </div>
{/each}
{#if steps.length > most}
  <p>
    <Button kind="link" onclick={() => (most += pageLength)}>
      Show more ({(steps.length - most).toLocaleString('en')} left)
    </Button>
  </p>
{/if}
{#if end?.error}<Callout tone="warn"><CodeText text={end.error.message} /></Callout>{/if}
{#if end?.status === 'ok' && end.value !== undefined && !isSaid}<Quoted label="Value" value={end.value} />{/if}

<style>
  .step {
    gap: 8px;
  }

  .step + .step {
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }

  .nested {
    padding-left: 12px;
    border-left: 2px solid var(--line);
  }
</style>
