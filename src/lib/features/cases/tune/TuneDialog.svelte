<!-- From an estimate, through the search, to a diff with its proof. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { accept, compare } from '$lib/state/workspace/proposals.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import PasteReply from '$lib/ui/PasteReply.svelte';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { untrack, type ComponentProps } from 'svelte';
  import { endOf, startOf } from '../../../../core/records/summary.ts';
  import {
    candidatesOf,
    describeSpendingOfCall,
    describeTuning,
    describeUses,
    isImproved,
    reportOf,
    summarizeTuning,
  } from '../../../../core/records/tuning.ts';
  import Candidates from './Candidates.svelte';
  import { nameVersions } from './name-versions.ts';
  import TuneSetup from './TuneSetup.svelte';
  import { tuning } from './tuning.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  let isOpen = $state(false);
  let problem = $state('');
  let ready = $state.raw<ComponentProps<typeof TuneSetup>['ready']>();

  const openedIn = session.workspace;
  // A link can bring another workspace in behind the dialog.
  $effect(() => {
    const runId = session.workspace === openedIn ? view.argumentsOf('tune').runId : undefined;
    [isOpen, problem] = [false, ''];
    untrack(() => tuning.open(runId))
      .catch(({ message }: Error) => (problem = message))
      .finally(() => (isOpen = true));
  });

  const { run, live, supplied } = $derived(tuning);
  const events = $derived(run?.events ?? []);
  const candidates = $derived(candidatesOf(events));
  // What it reported when it was stopped no longer holds once it has gone on.
  const hasEnded = $derived(!live && events.at(-1)?.type === 'end');
  const report = $derived(supplied ?? (hasEnded ? reportOf(events) : undefined));
  const improved = $derived(!!report && isImproved(report));
  const [start] = $derived(candidates);
  const best = $derived(candidates.find(({ index }) => index === report?.chosen));
  const { maxCalls = 0 } = $derived((startOf(events)?.inputs ?? {}) as { maxCalls?: number });
  const files = $derived(
    run && best && best.source !== start?.source
      ? compare([
          { path: run.path, after: best.source, basis: start?.source },
          ...Object.entries(best.files).map(([path, after]) => ({ path, after, basis: null })),
        ])
      : [],
  );
  const mayAccept = $derived(
    files.some(({ before, after }) => before !== after) && !files.some(({ problem }) => problem),
  );

  function onaccept(): void {
    if (!run || !accept(files)) return;
    if (!supplied) nameVersions(run).catch((error) => notices.fail('The two versions were not named.', error));
    onclose();
  }
</script>

<Dialog title="Tune" wide {onclose}>
  {#if problem}<Callout tone="bad"><CodeText text={problem} /></Callout>{/if}
  {#if isOpen && !run}
    <TuneSetup bind:ready />
  {:else if isOpen}
    {#if live}
      <p class="row" role="status">
        <span class="pill busy">Tuning</span>
        <span class="muted">{summarizeTuning(events).attempts} of at most {count(maxCalls, 'call')}</span>
      </p>
      {#if live.question?.about === 'reply'}
        {#key live.question}<PasteReply {...live.question} />{/key}
      {/if}
    {:else}
      {const error = $derived(hasEnded && endOf(events)?.error)}
      <p role="status" aria-label="Verdict">
        <strong class={{ improved }}>{report ? describeTuning(report) : 'This tuning has not ended.'}</strong>
        {#if report && start && best}
          {best.model === start.model ? '' : `That is on ${best.model}, the cheapest that is good enough.`}
          {describeSpendingOfCall(start, best)}
          {describeUses(report.uses)}
        {/if}
      </p>
      {#if error}<Callout tone="bad"><CodeText text={error.message} /></Callout>{/if}
      {#if supplied}
        <Callout>
          A recording, made with {start?.model}. Its held-out replies were checked again here. The other figures are as
          recorded, and were not checked.
        </Callout>
      {/if}
      {#if files.length && !improved}<p class="muted">
          Your prompt stays. This is the best candidate, which is not proved better:
        </p>{/if}
      <Proposed {files} />
    {/if}
    <Candidates {candidates} {report} mostCalls={live ? maxCalls : 0} />
  {/if}
  {#snippet footer()}
    {#if live}
      <Button onclick={() => runs.stop()}>Stop</Button>
    {:else if run}
      <div class="aside row">
        <Button kind="quiet" onclick={() => (tuning.run = undefined)}>New tuning…</Button>
        {#if report?.heldOut && !supplied}
          <Button kind="quiet" onclick={() => view.ask('share', { tuning: run })}>Send…</Button>
        {/if}
      </div>
      {#if !report?.heldOut && !supplied}
        <Button kind="primary" disabled={runs.running} onclick={() => tuning.resume(run)}>Resume</Button>
      {/if}
      {#if mayAccept}
        <Button kind={improved ? 'primary' : undefined} onclick={onaccept}>
          {improved ? 'Accept' : 'Accept anyway'}
        </Button>
      {/if}
    {:else}
      <Button onclick={onclose}>Cancel</Button>
      <Button
        kind="primary"
        disabled={!ready || runs.running}
        onclick={() => ready && tuning.start(ready.task, ready.plan)}
      >
        Tune
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .aside {
    margin-right: auto;
    gap: 16px;
  }

  .improved {
    color: var(--ok);
  }
</style>
