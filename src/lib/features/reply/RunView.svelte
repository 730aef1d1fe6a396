<!-- One run, live or from the record. -->
<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CapQuestion from '$lib/ui/CapQuestion.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { isKnownEvent } from '../../../core/records/run.ts';
  import { uncountedIn } from '../../../core/records/uncounted.ts';
  import { waitsForPaste } from '../../../runtime/call/replay.ts';
  import Countdown from './Countdown.svelte';
  import EarlierAttempts from './EarlierAttempts.svelte';
  import Failure from './Failure.svelte';
  import FollowUp from './FollowUp.svelte';
  import NextSteps from './NextSteps.svelte';
  import Origin from './Origin.svelte';
  import PasteSteps from './PasteSteps.svelte';
  import Refusal from './Refusal.svelte';
  import ReplyBody from './ReplyBody.svelte';
  import RequestView from './RequestView.svelte';
  import { shown } from './shown.svelte.ts';
  import StatusLine from './StatusLine.svelte';
  import ReviewQuestion from './tasks/ReviewQuestion.svelte';
  import TasksReply from './tasks/TasksReply.svelte';
  import ToolQuestion from './tasks/ToolQuestion.svelte';
  import ToolUses from './ToolUses.svelte';
  import Transcript from './Transcript.svelte';

  const mostNotes = 50;

  const entry = $derived(runs.current);
  const question = $derived(shown.live?.question);
  const last = $derived(shown.attempts.at(-1));
  const tries = $derived(shown.attempts.filter(({ reply }) => !reply?.toolCalls));
  const notes = $derived([
    ...new Set(
      (entry?.run?.events ?? []).filter(isKnownEvent).flatMap((event) => (event.type === 'note' ? event.text : [])),
    ),
  ]);

  const uncounted = $derived(uncountedIn(entry?.run?.events ?? []));

  const conversation = $derived(shown.turns.length > 0 && entry?.key);

  function reveal(lastTurn: HTMLElement): void {
    if (conversation) lastTurn.scrollIntoView();
  }

  $effect(() => {
    view.quotes = shown.check?.quotes ?? [];
    return () => (view.quotes = []);
  });
</script>

{#if runs.refused}
  <Refusal />
{:else if shown.live && question?.about === 'reply'}
  {#if conversation}<Transcript />{/if}
  <div class={['stack', { 'last-turn': conversation }]} {@attach reveal}>
    {#key question}<PasteSteps live={shown.live} {question} />{/key}
  </div>
{:else if entry}
  {const { standing, summary } = $derived(entry)}
  {#if shown.turns.length > 0}{#key entry.key}<Transcript />{/key}{/if}
  <div class={['stack', { 'last-turn': conversation }]} {@attach reveal}>
    <StatusLine {entry} />
    {#if entry.run && (standing === 'kept' || standing === 'elsewhere')}<Origin run={entry.run} />{/if}
    {#if runs.live?.question && !shown.live}
      <Callout>
        Another run is waiting for you. <Button kind="link" onclick={() => runs.show(runs.live!.run.id)}>
          Show it
        </Button>
      </Callout>
    {/if}

    {#if standing === 'supplied'}
      <Callout tone="warn">
        Supplied with this workspace, and dated {new Date(entry.startedAt).toLocaleDateString('en', {
          dateStyle: 'long',
        })}. It was not run here, and nothing shows that a model wrote it.
        {#if shown.check}Its checks were made again here.{/if}
      </Callout>
    {:else if standing === 'sample'}
      <p class="muted">A sample reply, written in the case “{entry.run?.path}”. No model was called.</p>
    {:else if standing === 'elsewhere'}
      <Callout>This run is going in another tab. It will show here in full when it ends.</Callout>
    {:else if standing === 'kept' && entry.run && waitsForPaste(entry.run.events)}
      <Callout tone="warn">
        This run was left waiting for a pasted reply.
        <Button kind="link" disabled={runs.running} onclick={() => runs.start({ waiting: entry.run })}>
          Go on with it
        </Button>
      </Callout>
    {:else if standing === 'kept' && summary.status === 'unfinished'}
      <Callout tone="warn">The page was closed or reloaded before this run ended. What had arrived is kept.</Callout>
    {/if}

    {#if question?.about === 'cap'}
      <CapQuestion cap={models.cap} {...question} />
    {:else if question?.about === 'approval' || question?.about === 'result'}
      {#key question}<ToolQuestion {question} />{/key}
    {:else if question?.about === 'review'}
      {#key question}<ReviewQuestion {question} />{/key}
    {:else if question?.about === 'file'}
      {#await import('./tasks/FileQuestion.svelte') then { default: FileQuestion }}<FileQuestion {question} />{/await}
    {:else if shown.live?.wait}
      <Countdown wait={shown.live.wait} />
    {:else if summary.error && (summary.error.code !== 'checks-failed' || !shown.check)}
      <Failure problem={summary.error} model={summary.model} actions={standing !== 'supplied' && !shown.hasTasks} />
    {/if}

    {#key entry.key}
      {#if shown.hasTasks}
        <ToolUses events={entry.run?.events ?? []} />
        <TasksReply {entry} />
      {:else if shown.form === 'request' && last}
        <RequestView request={last.request} supplied={standing === 'supplied'} />
      {:else}
        <ToolUses events={entry.run?.events ?? []} />
        <ReplyBody />
      {/if}

      {#each notes.slice(0, mostNotes) as note (note)}
        <p class="note muted small"><CodeText text={note} /></p>
      {/each}
      {#if uncounted}<p class="note muted small">{uncounted}</p>{/if}
      {#if tries.length > 1}<EarlierAttempts attempts={tries} />{/if}
    {/key}
    {#if standing === 'kept' || standing === 'supplied'}<NextSteps {entry} />{/if}
    <FollowUp {entry} />
  </div>
{/if}

<style>
  /* It has room from the start, so that a reply arrives in sight, under the end of what was said. */
  .last-turn {
    min-height: calc(100cqh - 126px);
    scroll-margin-top: 110px;
  }

  .note {
    overflow-wrap: anywhere;
  }
</style>
