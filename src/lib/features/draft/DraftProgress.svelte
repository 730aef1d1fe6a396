<script lang="ts">
  import type { LiveRun } from '$lib/state/runs/live.svelte.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import CapQuestion from '$lib/ui/CapQuestion.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import PasteReply from '$lib/ui/PasteReply.svelte';
  import Sentences from '$lib/ui/Sentences.svelte';
  import { attemptsOf } from '../../../core/records/summary.ts';

  let { live, repairs }: { live: LiveRun; repairs: number } = $props();

  const { run, wait, arriving, question } = $derived(live);
  const checks = $derived(attemptsOf(run.events).flatMap(({ check }) => check ?? []));
  const problems = $derived(checks.findLast(({ problems }) => problems.length)?.problems ?? []);
  const round = $derived(Math.min(checks.filter(({ problems }) => problems.length).length, repairs));
</script>

<p class="row" role="status">
  <span class="pill busy">{round ? 'Repairing' : 'Drafting'}</span>
  {#if round}<span class="muted">Repair {round} of {repairs}, for {count(problems.length, 'problem')}</span>{/if}
</p>
<Sentences label="Problems" items={problems} />
{#if question?.about === 'reply'}
  {#key question}<PasteReply {...question} />{/key}
{:else if question?.about === 'cap'}
  <CapQuestion cap={models.cap} {...question} />
{:else if wait}
  <p class="muted">Waiting to try again. <CodeText text={wait.problem.message} /></p>
{:else}
  <!-- Reversed, a column keeps its end in sight. -->
  <div class="arriving card" aria-hidden="true"><PlainText text={arriving.text.slice(-4000)} mono /></div>
{/if}

<style>
  .arriving {
    display: flex;
    flex: none;
    flex-direction: column-reverse;
    height: 240px;
    padding: 8px 12px;
    overflow: hidden;
    color: var(--muted);
  }

  .arriving > :global(*) {
    flex: 1 0 auto;
  }
</style>
