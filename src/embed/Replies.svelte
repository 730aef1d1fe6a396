<!-- A recorded reply, or else the sample replies of the cases. Both are checked here, with no model. -->
<script lang="ts">
  import Fixes from '$lib/features/reply/checks/Fixes.svelte';
  import Passed from '$lib/features/reply/checks/Passed.svelte';
  import Problems from '$lib/features/reply/checks/Problems.svelte';
  import ValueView from '$lib/features/reply/value/ValueView.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import type { Files } from '../core/base/files.ts';
  import type { Json } from '../core/base/json.ts';
  import { canRefuse } from '../core/cases/can-refuse.ts';
  import { checkCase } from '../core/cases/check-case.ts';
  import type { Program } from '../core/compiler/program.ts';
  import type { Checked, Findings } from '../core/contract/contract.ts';
  import { isKnownEvent, type Run } from '../core/records/run.ts';
  import { endOf, lastOwnAttempt } from '../core/records/summary.ts';
  import { workspaceOf } from '../core/workspace/eager.ts';
  import { recheck } from '../runtime/recheck.ts';

  let { program, files, run }: { program: Program; files: Files; run?: Run } = $props();

  const mostSamples = 10;
  const workspace = $derived(workspaceOf({ files }));
  const samples = $derived(program.cases.filter(({ reply }) => reply !== undefined));

  function verdictOf(checked: Checked | undefined): [label: string, tone?: string] {
    if (checked?.value === undefined) return ['Refused', 'bad'];
    if (checked.unjudged) return ['Not judged here'];
    return canRefuse(program) ? ['Checks passed', 'ok'] : ['Not checked'];
  }
</script>

{#snippet outcome(reply: string, value: Json | undefined, findings: Findings | undefined)}
  {#if findings && value !== undefined}
    <ValueView {value} {reply} {findings} />
    <Passed {findings} />
    <Fixes fixes={findings.fixes} />
  {:else if findings}
    <Problems {findings} />
    <Fold summary="The reply as it came"><PlainText text={reply} mono /></Fold>
  {:else if value === undefined || typeof value === 'string'}
    <Markdown text={value ?? reply} />
  {:else}
    <ValueView {value} {reply} />
  {/if}
{/snippet}

{#if run}
  {const { events } = $derived(recheck(run, program, workspace))}
  {const last = $derived(lastOwnAttempt(events))}
  {const end = $derived(endOf(events))}
  {const notes = $derived(events.filter(isKnownEvent).flatMap((event) => (event.type === 'note' ? event.text : [])))}
  <p class="muted small">
    A recording that came with this link, dated {new Date(run.startedAt).toLocaleDateString('en', {
      dateStyle: 'long',
    })}{#if last}, which names <code>{last.request.model}</code>{/if}. Nothing shows that a model wrote it.
    {#if last?.check}Its checks were made again here.{/if}
  </p>
  {#if end?.status !== 'ok' && !last?.check}
    <Callout tone="warn"><CodeText text={end?.error?.message ?? 'This run did not finish.'} /></Callout>
  {/if}
  {@render outcome(last?.reply?.text ?? '', end?.value, last?.check)}
  {#each new Set(notes.slice(-mostSamples)) as note (note)}<p class="muted small"><CodeText text={note} /></p>{/each}
{:else}
  <p class="muted small">Sample replies, written in its cases. No model was called.</p>
  {#each samples.slice(0, mostSamples) as each, index (index)}
    {const { title, sample, problems } = $derived(checkCase(program, each, workspace))}
    {const [label, tone] = $derived(verdictOf(sample?.checked))}
    <h2 class="row">{title}<span class={['pill', tone]}>{label}</span></h2>
    {#if sample}
      {@render outcome(sample.reply, sample.checked.value, sample.checked)}
    {:else}
      <p><CodeText text={problems[0]?.message ?? 'The reply was not looked at, as the inputs could not be used.'} /></p>
    {/if}
  {/each}
  {#if samples.length > mostSamples}<p class="muted">The playground shows the other samples.</p>{/if}
{/if}

<style>
  h2 {
    justify-content: space-between;
    padding-top: 6px;
  }

  h2,
  p {
    overflow-wrap: anywhere;
  }
</style>
