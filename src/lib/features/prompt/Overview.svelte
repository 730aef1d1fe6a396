<!-- The views Structure and Signature, which the compiler works out together. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Callout from '$lib/ui/Callout.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Code from '$lib/ui/markdown/Code.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { untrack } from 'svelte';
  import type { Overview } from '../../../formats/views/overview.ts';
  import CodeBlock from './CodeBlock.svelte';
  import { promptView } from '$lib/state/prompt-view.svelte.ts';
  import { latest } from '$lib/ui/latest.ts';
  import Structure from './Structure.svelte';

  let overview = $state.raw<Overview>();
  let problem = $state('');

  $effect(() => {
    const focus = compilation.result?.focus?.id;
    const job = untrack(() => compilation.job);
    if (!job) return;
    latest(
      () => compiler.ask('overview', job, focus),
      (found) => ([overview, problem] = [found, '']),
      { onError: (error) => (problem = error.message) },
    );
  });

  $effect(() => {
    promptView.text = promptView.shown === 'structure' ? overview?.structureAsText : overview?.signature;
    return () => (promptView.text = undefined);
  });
</script>

{#if problem}
  <Callout tone="bad">This could not be worked out. {problem}</Callout>
{:else if !overview}
  <p class="muted">Compiling…</p>
{:else if promptView.shown === 'structure'}
  <Structure structure={overview.structure} />
  <p class="muted small">
    <span>Spec hash <code>{compilation.result?.specHash}</code></span>. It names this version of the prompt, and stays
    the same when only comments, layout or cases change.
  </p>
{:else}
  {const { dspy, signature } = $derived(overview)}
  <CodeBlock text={signature} />
  <div class="row">
    <h2 class="caption">For DSPy</h2>
    <CopyButton label="Copy the class" text={() => dspy} />
  </div>
  <Code text={dspy} language="python" />
  <p class="muted small">DSPy checks the types. Rules and quotes are only asked for, and examples are left out.</p>
{/if}

<style>
  .row {
    justify-content: space-between;
    margin-bottom: -8px;
  }
</style>
