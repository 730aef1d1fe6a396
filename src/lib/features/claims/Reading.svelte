<!-- The answer and its claims, beside the document that they quote. -->
<script lang="ts">
  import { grounding } from '$lib/state/runs/grounding.svelte.ts';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Answer from '$lib/ui/markdown/Answer.svelte';
  import type { Problem } from '../../../core/base/problem.ts';
  import { isDiff, type ClaimIndex } from '../../../core/claims/marks.ts';
  import type { Claim, Diff } from '../../../core/claims/report.ts';
  import { citationsOf, sectionsOf, type Citation } from '../../../formats/views/claims-sheet.ts';
  import ClaimList from './ClaimList.svelte';
  import DocumentPane from './DocumentPane.svelte';
  import Provenance from './Provenance.svelte';

  let {
    index,
    answer,
    doubts = [],
    isFile,
  }: { index: ClaimIndex; answer?: string; doubts?: Problem[]; isFile: boolean } = $props();

  const chosen = $derived.by(() => {
    const { name = '', isDiff: wantsDiff } = grounding.chosen ?? {};
    return (wantsDiff ? index.diffs : index.claims).get(name);
  });
  /** The quotes that it rests on, its own first. */
  const citations = $derived(
    chosen
      ? [...(isDiff(chosen) ? [] : [chosen]), ...index.chainOf(chosen).map(({ claim }) => claim)].flatMap((claim) =>
          citationsOf(claim, index),
        )
      : [],
  );
  let lit: Citation | undefined = $derived(citations.find(({ found }) => !found) ?? citations[0]);

  const sections = $derived(sectionsOf(index));
  const leading = $derived(sections[0]?.title === 'Disagreements' ? 1 : 0);

  function choose(item: Claim | Diff): void {
    grounding.chosen = { name: item.name, isDiff: isDiff(item) };
  }
</script>

{#snippet lists(shown: typeof sections)}
  {#each shown as { title, items } (title)}
    <ClaimList
      {title}
      {items}
      {chosen}
      onchoose={(item) => (item === chosen ? (grounding.chosen = undefined) : choose(item))}
    />
  {/each}
{/snippet}

<div class={['reading', { chosen }]}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="claims" tabindex="0" role="group" aria-label="Answer and claims">
    {@render lists(sections.slice(0, leading))}
    {#if answer}
      <article aria-label="Answer">
        <h2 class="caption">Answer</h2>
        <Answer text={answer} {index} onchoose={(item) => (grounding.chosen = item)} />
        {#each doubts.filter(({ code }) => code === 'unmentioned-divergence') as { message } (message)}
          <p class="muted small"><CodeText text={message} /></p>
        {/each}
      </article>
    {/if}
    {@render lists(sections.slice(leading))}
  </div>
  <div class="source">
    {#if chosen}
      <Provenance
        item={chosen}
        {index}
        {isFile}
        {lit}
        onchoose={choose}
        onlight={(citation) => (lit = citation)}
        onclose={() => (grounding.chosen = undefined)}
      />
    {/if}
    {#if index.report.documents.length}<DocumentPane report={index.report} {citations} {lit} />{/if}
  </div>
</div>

<style>
  .reading {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }

  .claims {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 20px;
    padding: 16px;
    overflow: auto;
  }

  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  .source {
    display: none;
    flex-direction: column;
    min-height: 0;
    background: var(--panel);
  }

  .chosen {
    grid-template-rows: minmax(0, 1fr) minmax(0, 2fr);
  }

  .chosen .source {
    display: flex;
    border-top: 1px solid var(--line-strong);
  }

  @container (width >= 640px) {
    .reading {
      grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
    }

    .reading .source {
      display: flex;
      border-top: 0;
      border-left: 1px solid var(--line);
    }
  }
</style>
