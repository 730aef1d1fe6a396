<!-- For whoever writes a lesson: what is wrong with it, and how a learner will see it. -->
<script lang="ts">
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import Sentences from '$lib/ui/Sentences.svelte';
  import Checks from './Checks.svelte';
  import { tryAsLearner } from './copies.ts';
  import Hints from './Hints.svelte';
  import { tallyOf } from './standing.ts';

  const { text, review } = $derived(lesson);
  const isUntried = $derived(review?.solution.checks.some(({ verdict }) => verdict === 'waiting'));
</script>

{#if review}
  {#if review.faults.length}
    <Callout tone="warn">
      <p><strong>This lesson is not ready.</strong></p>
      <Sentences label="Faults of the lesson" items={review.faults.map((message) => ({ message }))} />
    </Callout>
  {:else}
    <Callout>
      <strong>This lesson is ready.</strong> The starter fails, and the solution passes{isUntried
        ? ' all that needs no model. Try the rest as a learner'
        : ''}.
    </Callout>
  {/if}
  {#if review.solution.checks.length}
    <div class="row">
      <Button onclick={tryAsLearner}>Try it as a learner</Button>
      <Button onclick={() => view.ask('share')}>Hand out</Button>
    </div>
    <h3 class="caption">The starter · {tallyOf(review.starter)}</h3>
    <Checks name="Checks of the starter" result={review.starter} />
    <h3 class="caption">The solution · {tallyOf(review.solution)}</h3>
    <Checks name="Checks of the solution" result={review.solution} />
  {/if}
{/if}
<h3 class="caption">What a learner reads</h3>
<h4>{text.title}</h4>
<Markdown text={text.task} />
<Hints />

<style>
  h4 {
    margin: 0;
    font-size: 1.3em;
    font-weight: 600;
  }
</style>
