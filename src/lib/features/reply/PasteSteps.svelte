<!-- Copy and paste within a run: where the run stands, and what a repair is for. -->
<script lang="ts">
  import type { LivePrompt, Question } from '$lib/state/runs/live.svelte.ts';
  import { count } from '$lib/ui/format.ts';
  import PasteReply from '$lib/ui/PasteReply.svelte';
  import { attemptsOf } from '../../../core/records/summary.ts';
  import Attachments from './Attachments.svelte';
  import Fixes from './checks/Fixes.svelte';
  import Problems from './checks/Problems.svelte';
  import Pill from './Pill.svelte';
  import { positionOf } from './position.ts';
  import { failedChecks } from './verdict.ts';

  let { live, question }: { live: LivePrompt; question: Extract<Question, { about: 'reply' }> } = $props();

  const { messages, why } = $derived(question);
  const attempts = $derived(attemptsOf(live.run.events));
  const scope = $derived(attempts.at(-1)?.request.scope ?? []);
  /** The checks of the replies that this request is to put right. */
  const checks = $derived(
    attempts.flatMap(({ request, check }) => (request.scope.join() === scope.join() && check) || []),
  );
  const failed = $derived(why === 'repair' ? checks.at(-1) : undefined);
</script>

{#if live.hasTasks && scope.length > 0}
  <p class="muted">Task <code>{scope[0]}</code>{positionOf(scope, live.tasks, live.run.events)}</p>
{/if}
{#if failed}
  <div><Pill verdict={failedChecks(failed)} /></div>
  <Problems findings={failed} />
  <Fixes fixes={failed.fixes} />
{/if}
<PasteReply {...question}>
  {#if failed && scope.length === 0}
    <p class="muted">{count(live.repairs - checks.length + 1, 'repair')} left.</p>
  {:else if !failed && why !== 'tools'}
    <Attachments {messages} />
  {/if}
</PasteReply>
