<!-- From a request to a diff. Closing it rejects. -->
<script lang="ts">
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { accept, compare } from '$lib/state/workspace/proposals.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { loadRun } from '$lib/storage/runs.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import { onDestroy } from 'svelte';
  import { asText } from '../../../assist/draft/assignment.ts';
  import { assignmentOf, reviewedOf, textBefore } from '../../../assist/draft/record.ts';
  import type { Run } from '../../../core/records/run.ts';
  import { Drafting } from './drafting.svelte.ts';
  import DraftOutcome from './DraftOutcome.svelte';
  import DraftProgress from './DraftProgress.svelte';
  import { DraftForm, forgetRequest } from './form.svelte.ts';
  import RequestFields from './RequestFields.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const { runId, ...wanted } = view.argumentsOf('draft');
  const isFromHistory = runId !== undefined;
  const form = new DraftForm(wanted);
  const drafting = new Drafting();
  let wish = $state('');
  let notice = $state('');
  /** The draft that the person went back from. */
  let abandoned: Run | undefined;

  const { run, isGoing } = $derived(drafting);
  const assignment = $derived(run && assignmentOf(run));
  const reviewed = $derived(run && !isGoing ? reviewedOf(run) : undefined);
  const files = $derived(
    compare(
      reviewed?.files.map(({ path, content }) => ({ path, after: content, basis: textBefore(run!, path) ?? null })) ??
        [],
    ),
  );
  const hasFailed = $derived(!!reviewed?.problems.length);
  const mayAccept = $derived(
    files.some(({ before, after }) => before !== after) &&
      !files.some(({ problem }) => problem) &&
      !reviewed?.problems.some(({ code }) => code === 'case-changed'),
  );
  const model = $derived(models.choice?.model === 'echo' ? undefined : models.choice?.model);

  if (isFromHistory) {
    const lost = (): string => (notice = 'That draft can no longer be read.');
    loadRun(runId).then((found) => (drafting.run = found) ?? lost(), lost);
  } else if (!wanted.failing) drafting.resumeWaiting(form.repairs).catch(() => undefined);
  onDestroy(() => drafting.close());

  function start(): void {
    if (form.assignment) void drafting.start(form.assignment, form.repairs, abandoned);
  }

  async function again(): Promise<void> {
    const [before, said] = [run, wish.trim()];
    if (!assignment || !reviewed) return;
    const seen = reviewed.files.length ? reviewed.files : (assignment.revision?.files ?? []);
    const revision = said
      ? { files: seen, wishes: [...(assignment.revision?.wishes ?? []), said] }
      : assignment.revision;
    await drafting.start({ ...assignment, revision }, form.repairs, before);
    if (drafting.run !== before) wish = '';
  }

  function back(): void {
    abandoned = run;
    drafting.run = undefined;
  }

  /** A click on the backdrop, as on coming back from a chat site, must not end a draft that is under way. */
  function holdOpen(event: MouseEvent): void {
    if (isGoing && event.target instanceof HTMLDialogElement) event.stopPropagation();
  }

  function onaccept(): void {
    if (!accept(files)) return;
    if (assignment && !isFromHistory) forgetRequest(assignment.aim);
    onclose();
  }
</script>

<svelte:window onmousedowncapture={holdOpen} />

{#snippet cost()}
  <p class="muted small">
    {#if runs.running}
      Another run is going. Wait for it, or stop it.
    {:else}
      {#if model}Uses <strong>{modelLabel(model)}</strong>:{/if}
      {model ? 'at' : 'At'} most {count(form.repairs + 1, 'call')}, retries aside.
      <Button kind="link" onclick={() => models.pick()}>{model ? 'Use another model…' : 'Choose a model…'}</Button>
    {/if}
  </p>
{/snippet}

<Dialog title={(assignment?.aim ?? form.aim) === 'fix' ? 'Draft a fix' : 'Draft'} wide {onclose}>
  {#if notice}<Callout tone="bad"><CodeText text={notice} /></Callout>{/if}
  {#if drafting.live}
    <DraftProgress live={drafting.live} repairs={form.repairs} />
  {:else if run && reviewed}
    <DraftOutcome {run} {reviewed} {files} />
    {#if assignment}
      <div class="again row">
        <input
          class="grows"
          aria-label="What should be different?"
          placeholder="What should be different?"
          dir="auto"
          bind:value={wish}
          onkeydown={(event) => event.key === 'Enter' && !event.isComposing && again()}
        />
        <Button disabled={runs.running} onclick={again}>Draft again</Button>
      </div>
      {@render cost()}
    {/if}
  {:else if !isFromHistory}
    <RequestFields {form} onsubmit={start} />
    {@render cost()}
  {/if}
  {#snippet footer()}
    {#if isGoing}
      <Button onclick={() => runs.stop()}>Stop</Button>
    {:else if reviewed}
      <div class="aside row">
        {#if !isFromHistory}<Button kind="quiet" onclick={back}>Back</Button>{/if}
        {#if files.length}<CopyButton label="Copy the source" text={() => asText(reviewed.files)} />{/if}
      </div>
      <Button onclick={onclose}>{mayAccept ? 'Reject' : 'Cancel'}</Button>
      {#if mayAccept}
        <Button kind={hasFailed ? undefined : 'primary'} onclick={onaccept}>
          {hasFailed ? 'Accept with its mistakes' : files.some(({ isStale }) => isStale) ? 'Accept anyway' : 'Accept'}
        </Button>
      {/if}
    {:else}
      <Button onclick={onclose}>Cancel</Button>
      <Button kind="primary" disabled={!form.assignment || runs.running || isFromHistory} onclick={start}>Draft</Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .aside {
    margin-right: auto;
    gap: 16px;
  }

  strong {
    overflow-wrap: anywhere;
  }
</style>
