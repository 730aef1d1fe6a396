<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import { compiler, type Source } from '$lib/worker/client.ts';
  import type { Listing } from '$lib/worker/search.ts';
  import { noTexts, textsOf } from '$lib/worker/texts.ts';
  import { catalogue } from '../../../core/base/catalogue.ts';
  import { documentsIn } from '../../../core/base/collection.ts';
  import { foldersAround } from '../../../core/base/files.ts';
  import type { Passage } from '../../../core/text/search/passage.ts';
  import ByMeaning from './ByMeaning.svelte';
  import PassageCard from './PassageCard.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const pageSize = 20;
  const { workspace } = session;
  const documents = documentsIn(
    '',
    workspace.files.map(({ path }) => path),
  );
  const choices = [...new Set(documents.flatMap((path) => [...foldersAround(path).reverse(), path]))];
  /** With the prompt's own files, the worker has nothing to be sent again. */
  const source: Source = $derived(
    workspace.prompt
      ? workspace.sourceOf(workspace.prompt)
      : { source: '', path: '', files: textsOf(workspace.files), library: noTexts },
  );

  let chosen = $state(choices.find((choice) => choice === view.argumentsOf('passages').path) ?? '');
  let query = $state('');
  const path = $derived(chosen.replace(/\/$/, ''));
  const asked = $derived(JSON.stringify([path, query]));
  let more = $state.raw({ asked: '', most: pageSize });
  const most = $derived(more.asked === asked ? more.most : pageSize);
  let listed = $state.raw<(Listing | { problem: string }) & { query: string }>();
  let fused = $state.raw<{ asked: string; passages: Passage[] }>();
  const byMeaning = $derived(fused?.asked === asked ? fused.passages : undefined);

  $effect(() => {
    const wanted = query;
    let isLatest = true;
    void compiler
      .ask('passages', source, path, wanted, most)
      .catch((error: Error) => ({ problem: error.message }))
      .then((result) => isLatest && (listed = { ...result, query: wanted }));
    return () => (isLatest = false);
  });

  function summary({ total, documents, matching, query }: Listing & { query: string }): string {
    const all = `${count(total, 'passage')} in ${count(documents, 'document')}`;
    if (byMeaning) return `${all}, best first by meaning and keywords`;
    if (!query.trim()) return all;
    return matching
      ? `${matching.toLocaleString('en')} of ${all}, best first by keywords`
      : `None of the ${all} has these words`;
  }
</script>

<Dialog title="Passages" wide {onclose}>
  <div class="fields">
    <label>
      In
      <select bind:value={chosen}>
        {#each choices.length ? choices : [''] as choice (choice)}<option value={choice}>
            {choice || 'All documents'}
          </option>{/each}
      </select>
    </label>
    <!-- svelte-ignore a11y_autofocus -->
    <label>Query <input type="search" autofocus placeholder="A question, or a few words" bind:value={query} /></label>
  </div>
  <ByMeaning
    {source}
    {path}
    {query}
    onranked={(query, path, passages) => (fused = { asked: JSON.stringify([path, query]), passages })}
  />

  {#if !listed}
    <p class="muted" role="status">Indexing…</p>
  {:else if 'problem' in listed}
    <Callout><p role="status"><CodeText text={listed.problem} /></p></Callout>
  {:else}
    {const shown = $derived(byMeaning?.slice(0, most) ?? listed.shown)}
    {#if listed.skipped.length}
      <Callout tone="warn">
        <CodeText
          text={catalogue['skipped-documents'].text(
            listed.skipped.map(({ path }) => path),
            listed.skipped[0]!.problem,
          )}
        />
      </Callout>
    {/if}
    <p class="muted small" role="status">{summary(listed)}</p>
    <ol class="bare-list stack" aria-label="Passages">
      {#each shown as passage, index (index)}
        <PassageCard
          {passage}
          query={listed.query}
          withMeta={passage.file !== shown[index - 1]?.file}
          onopen={onclose}
        />
      {/each}
    </ol>
    {#if shown.length < (byMeaning || !listed.query.trim() ? listed.total : listed.matching)}
      <div><Button onclick={() => (more = { asked, most: most * 2 })}>Show more</Button></div>
    {/if}
  {/if}
</Dialog>
