<!-- Which models, what that may cost, and what goes to whom, before anything is sent. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { latest } from '$lib/ui/latest.ts';
  import type { TuningTask } from '../../../../assist/tune/task.ts';
  import { checkPlan, defaultTuningCalls, estimateTuning, type TuningPlan } from '../../../../assist/tune/tune.ts';
  import { once } from '../../../../core/base/once.ts';
  import { Refusal } from '../../../../core/base/refusal.ts';
  import { fullModelName, parseModelName, providers } from '../../../../runtime/providers/table.ts';
  import { describeEstimate } from '../../../../runtime/suite/estimate.ts';
  import ColumnFields from '../ColumnFields.svelte';
  import { columnsOf, lackOf, type Choice } from '../columns.ts';
  import ModelNames from '../ModelNames.svelte';
  import { taskAt } from './tuning.svelte.ts';

  let { ready = $bindable() }: { ready?: { task: TuningTask; plan: TuningPlan } } = $props();
  const id = $props.id();

  const mostModels = 4;
  const pauseMs = 200;

  const profile = models.profile ? models.preferences.profile! : '';
  let choices = $state<Choice[]>([{ model: models.choice?.model ?? '', profile, version: '', settings: {} }]);
  let teacher = $state('');
  let maxCalls = $state(defaultTuningCalls);
  let estimate = $state('');
  let problem = $state('');

  const open = once(() => taskAt(compilation.job?.path ?? ''));

  async function weigh(chosen: Choice[], named: string, maxCalls: number): Promise<[typeof ready, string]> {
    const task = await open();
    if (chosen.some(({ model }) => lackOf(model))) return [undefined, 'Choose a model.'];
    if (named && lackOf(named)) throw new Refusal(`The teacher: ${lackOf(named)}`);
    const columns = (await columnsOf(chosen, new Map())).map((column, _, all) => ({
      ...column,
      label: all.filter(({ model }) => model === column.model).length > 1 ? column.label : column.model!,
    }));
    const plan = { columns, maxCalls, teacher: named ? fullModelName(named, pageHost().connections) : undefined };
    checkPlan(plan);
    return [{ task, plan }, `At most ${describeEstimate(await estimateTuning(task, plan, pageHost()))}`];
  }

  $effect(() => {
    const given = [$state.snapshot(choices), teacher.trim(), maxCalls] as const;
    [ready, problem, estimate] = [undefined, '', 'Estimating…'];
    latest(
      () => weigh(...given),
      (found) => ([ready, estimate] = found),
      { onError: ({ message }) => (problem = message), pauseMs },
    );
  });

  function whereIs(model = ''): string {
    return model === 'paste' ? 'the chat site that you paste into' : providers[parseModelName(model)!.provider].label;
  }
</script>

<p class="muted">
  Tune tries examples from your cases and, with a teacher, rewrites of the text. It then scores the winner once, on
  cases that it held out. Types, rules and cases stay as they are.
</p>
{#each choices as choice, index (choice)}
  <ColumnFields
    name="Model {index + 1}"
    bind:choice={choices[index]!}
    versions={[]}
    list="{id}-models"
    onremove={choices.length > 1 ? () => choices.splice(index, 1) : undefined}
  />
{/each}
{#if choices.length < mostModels}
  <div>
    <Button kind="link" onclick={() => choices.push($state.snapshot(choices.at(-1)!))}>
      Add a cheaper model to try
    </Button>
  </div>
{/if}
<div class="fields">
  <label>
    Teacher
    <input list="{id}-models" placeholder="None" autocapitalize="off" spellcheck="false" bind:value={teacher} />
  </label>
  <label>Most calls<input type="number" min="50" bind:value={maxCalls} /></label>
</div>
{#if teacher !== 'paste'}
  <div>
    <Button kind="link" onclick={() => (teacher = 'paste')}>Teach by Copy and paste, with any chat site</Button>
  </div>
{/if}
<ModelNames id="{id}-models" />
{#if problem}
  <Callout tone="bad"><CodeText text={problem} /></Callout>
{:else}
  <Callout>
    <p role="status"><strong>{estimate}</strong></p>
    {#if ready}
      {const { training, validation, heldOut } = $derived(ready.task.split)}
      <p class="small">
        {training.length} cases to learn from, {validation.length} to choose by and {heldOut.length} held out. The prompt
        and the cases go to: {[...new Set(ready.plan.columns.map(({ model }) => whereIs(model)))].join(', ')}.
        {#if ready.plan.teacher}
          The prompt, failed training cases and your notes on such cases go to: {whereIs(ready.plan.teacher)}.
        {/if}
      </p>
    {/if}
  </Callout>
{/if}
