<!-- The last reply of a run, in the form that is chosen. One that failed its checks is never shown as a value. -->
<script lang="ts">
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Fold from '$lib/ui/Fold.svelte';
  import Code from '$lib/ui/markdown/Code.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { readPartial } from '../../../core/contract/read/read-partial.ts';
  import { withoutWrapper } from '../../../runtime/providers/schema-dialect.ts';
  import Fixes from './checks/Fixes.svelte';
  import Passed from './checks/Passed.svelte';
  import Problems from './checks/Problems.svelte';
  import { shown } from './shown.svelte.ts';
  import ValueView from './value/ValueView.svelte';
  import WordHints from './WordHints.svelte';

  /** Reading it again at each redraw would hold up the page. */
  const longestPartial = 200_000;

  const { check, value, reply, form } = $derived(shown);
  const run = $derived(runs.current?.run);
  const last = $derived(shown.attempts.at(-1));
  const isUnchecked = $derived(shown.live?.isChecked && !check);
  const partial = $derived.by(() => {
    const wanted = isUnchecked && shown.live?.isJson && reply.text.length <= longestPartial;
    const soFar = wanted ? readPartial(reply.text) : undefined;
    return soFar === undefined ? undefined : withoutWrapper(soFar, last?.request.schema);
  });
</script>

{#if reply.reasoning}
  <Fold summary={shown.live && !last?.reply && !reply.text ? 'Reasoning…' : 'Reasoning'}>
    <div class="reasoning muted"><PlainText text={reply.reasoning} /></div>
  </Fold>
{/if}

{#if form === 'raw' && reply.text}
  <article aria-label="Reply text"><PlainText text={reply.text} mono /></article>
{:else if check && value !== undefined}
  <article aria-label="Reply value">
    {#if form === 'formatted'}
      <ValueView {value} reply={reply.text} findings={check} />
    {:else}
      <Code text={shown.text} language={form} />
    {/if}
  </article>
  <Passed findings={check} />
{:else if check}
  <Problems findings={check} />
  <Fold summary="The reply as it came"><PlainText text={reply.text} mono /></Fold>
{:else if reply.text}
  {#if isUnchecked}<p class="muted small">Not checked yet</p>{/if}
  <article aria-label={partial === undefined ? 'Reply text' : 'Unchecked value'} class={{ muted: isUnchecked }}>
    {#if partial === undefined}<Markdown
        text={typeof shown.result === 'string' ? shown.result : reply.text}
      />{:else}<ValueView value={partial} reply="" />{/if}
  </article>
{/if}
{#if run && shown.result !== undefined && form !== 'raw'}<WordHints {run} />{/if}
{#if check}<Fixes fixes={check.fixes} />{/if}

<style>
  .reasoning {
    padding-left: 12px;
    border-left: 2px solid var(--line);
  }
</style>
