<!-- What to compare, and what that would cost, before anything is sent. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { suiteSourceAt, type SuiteSource } from '$lib/state/suite/source.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import { latest } from '$lib/ui/latest.ts';
  import { limits } from '../../../core/base/limits.ts';
  import type { Cap } from '../../../core/records/settings.ts';
  import { assumedReplyTokens } from '../../../core/text/tokens.ts';
  import { describeEstimate, estimateSuite, type Estimate } from '../../../runtime/suite/estimate.ts';
  import { Suite, type TrialSlot } from '../../../runtime/suite/suite.ts';
  import { runSuite } from '../../../runtime/suite/run-suite.ts';
  import ColumnFields from './ColumnFields.svelte';
  import ModelNames from './ModelNames.svelte';
  import { choiceOf, columnsOf, lackOf, versionsOf, type Choice, type Versions } from './columns.ts';
  import { launch } from './launch.ts';
  import { shownSuite } from '$lib/state/suite/shown.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  const pauseMs = 200;
  /** Room above the estimate, for repairs and retries. */
  const headroom = 2;

  // A stranger's columns would choose models for the person's key.
  const isOwn = shownSuite.record?.header.path === compilation.job?.path && !shownSuite.isSupplied;
  const last = isOwn ? shownSuite.record?.plan : undefined;
  const usual = { model: models.choice?.model ?? '', profile: models.profile ? models.preferences.profile! : '' };
  let choices = $state<Choice[]>(
    last && last.columns.length > 1 ? last.columns.map(choiceOf) : [{ ...usual, version: '', settings: {} }],
  );
  let repeats = $state(last?.repeats ?? 1);
  let judge = $state(last?.judge ?? '');
  let fresh = $state(false);
  let cap = $state<Partial<Cap>>({});
  let opened = $state.raw<{ subject: SuiteSource; versions: Versions }>();
  let ready = $state.raw<{ suite: Suite; slots: TrialSlot[]; estimate: Estimate }>();
  let problem = $state('');

  const report = (error: unknown): string => (problem = error instanceof Error ? error.message : String(error));
  const roomFor = (field: keyof Cap): number => Math.max(models.cap[field], headroom * (ready?.estimate[field] ?? 0));
  const isSetUp = $derived(!choices.some(({ model }) => lackOf(model)) && !(judge && lackOf(judge)));

  async function open(): Promise<void> {
    const subject = await suiteSourceAt();
    if (subject.program.cases.length === 0)
      throw new Error('This prompt has no cases. Add a `@case`, or save a run as one.');
    const versions = await versionsOf(subject.program);
    for (const choice of choices) if (!versions.has(choice.version)) choice.version = '';
    opened = { subject, versions };
  }

  async function weigh({ subject, versions }: NonNullable<typeof opened>, chosen: Choice[]): Promise<typeof ready> {
    const { program, workspace } = subject;
    if (!Number.isInteger(repeats) || repeats < 1 || repeats > limits.repeats)
      throw new Error(`Repeats are a whole number from 1 to ${limits.repeats}.`);
    if (program.cases.length * chosen.length * repeats > limits.pageTrials)
      throw new Error(
        `The page runs at most ${count(limits.pageTrials, 'trial')} at once. For more, use \`parlance test --shard\`.`,
      );
    const columns = await columnsOf(chosen, versions);
    const suite = new Suite(program, workspace, { columns, repeats, ...(judge && { judge: judge.trim() }) });
    const slots = await suite.slots();
    return { suite, slots, estimate: await estimateSuite(suite, slots, pageHost()) };
  }

  open().catch(report);

  $effect(() => {
    const [given, chosen] = [opened, $state.snapshot(choices), repeats, judge];
    ready = undefined;
    if (!given) return;
    problem = '';
    latest(
      () => weigh(given, chosen),
      (found) => (ready = found),
      { onError: report, pauseMs },
    );
  });

  function start(event: SubmitEvent): void {
    event.preventDefault();
    if (!opened || !ready) return;
    const { suite, slots } = ready;
    const plan = {
      ...suite.plan,
      ...(fresh && { fresh }),
      cap: { calls: cap.calls ?? roomFor('calls'), tokens: cap.tokens ?? roomFor('tokens') },
    };
    void launch(opened.subject, plan, slots, (options, host) =>
      runSuite(suite, slots, { ...options, fresh: plan.fresh }, host),
    );
    onclose();
  }
</script>

<Dialog title="Run {count(compilation.caseCount, 'case')}" wide {onclose}>
  <form {id} class="stack" onsubmit={start}>
    {#each choices as choice, index (choice)}
      <ColumnFields
        name="Column {index + 1}"
        bind:choice={choices[index]!}
        versions={[...(opened?.versions.keys() ?? [])]}
        list="{id}-models"
        onremove={choices.length > 1 ? () => choices.splice(index, 1) : undefined}
      />
    {/each}
    {#if choices.length < limits.columns}
      <div>
        <Button kind="link" onclick={() => choices.push($state.snapshot(choices.at(-1)!))}>
          Add a column to compare
        </Button>
      </div>
    {/if}
    <div class="fields">
      <label>Repeats<input type="number" required min="1" max={limits.repeats} bind:value={repeats} /></label>
      <label>
        Judge
        <input
          list="{id}-models"
          placeholder="Each its own"
          aria-invalid={!!judge && !!lackOf(judge)}
          bind:value={judge}
        />
      </label>
      {#each ['calls', 'tokens'] as const as field (field)}
        <label>
          Cap on {field}
          <input type="number" min="1" max="1e12" placeholder={String(roomFor(field))} bind:value={cap[field]} />
        </label>
      {/each}
    </div>
    {#if repeats === 1 && models.cacheHours}
      <label class="row"><input type="checkbox" bind:checked={fresh} />Run fresh: take nothing from the cache</label>
    {/if}
    <ModelNames id="{id}-models" />
  </form>
  {#snippet footer()}
    <div class="estimate">
      {#if problem || (judge && lackOf(judge))}
        <Callout tone="bad"><CodeText text={problem || `The judge: ${lackOf(judge)}`} /></Callout>
      {:else}
        <Callout>
          <p role="status"><strong>{ready ? describeEstimate(ready.estimate) : 'Estimating…'}</strong></p>
          <p class="muted small">
            With replies of {assumedReplyTokens} tokens, no repairs and nothing from the cache. At a cap it pauses and asks.
          </p>
        </Callout>
      {/if}
    </div>
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="primary" type="submit" form={id} disabled={!ready || !isSetUp || runs.running}>Run them</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    --field-width: 140px;
  }

  .estimate {
    width: 100%;
    padding: 4px 0;
  }
</style>
