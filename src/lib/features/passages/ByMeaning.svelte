<!-- The person's embedding model, which `retrieve` uses too, and a trial of it. -->
<script lang="ts">
  import { pageHost } from '$lib/state/models/host.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { storage } from '$lib/storage/load.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CapQuestion from '$lib/ui/CapQuestion.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import { compiler, type Source } from '$lib/worker/client.ts';
  import { onDestroy, type ComponentProps } from 'svelte';
  import type { Passage } from '../../../core/text/search/passage.ts';
  import type { Questions } from '../../../runtime/host.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';
  import { embeddingModel, embeddingTarget } from '../../../runtime/retrieval/choice.ts';

  interface Props {
    source: Source;
    path: string;
    query: string;
    onranked: (query: string, path: string, passages: Passage[]) => void;
  }

  let { source, path, query, onranked }: Props = $props();

  let chosen = $state('');
  let status = $state('');
  let problem = $state('');
  let running = $state.raw<AbortController>();
  let paused = $state.raw<Omit<ComponentProps<typeof CapQuestion>, 'cap'>>();
  const usual = $derived(embeddingModel(undefined, models.choice?.model));
  const model = $derived(embeddingModel(chosen.trim(), models.choice?.model));

  void Promise.all([storage(), models.load()]).then(
    async ([stored]) => (chosen = (await stored.readEmbeddingModel()) ?? ''),
  );
  onDestroy(() => running?.abort());

  function keep(): void {
    storage()
      .then((stored) => stored.writeEmbeddingModel(chosen.trim()))
      .catch((error) => notices.fail('The embedding model was not saved.', error));
  }

  const goOn: Questions['goOn'] = (spent, next) =>
    new Promise<boolean>((answer) => (paused = { spent, next, answer })).finally(() => (paused = undefined));

  async function rank(query: string, path: string, signal: AbortSignal): Promise<string | undefined> {
    const host = pageHost({ goOn });
    const target = embeddingTarget(model!, host.connections);
    if (isProblem(target)) return target.message;
    const [listed, { fuse }, { createContext }] = await Promise.all([
      compiler.ask('passages', source, path, query),
      import('../../../runtime/retrieval/fuse.ts'),
      import('../../../runtime/context.ts'),
    ]);
    if ('problem' in listed) return listed.problem;
    let embedded = 0;
    const onProgress = (done: number, total: number): void =>
      void (status = `Embedded ${(embedded = done)} of ${count(total, 'passage')}…`);
    const context = createContext({ signal, allowance: { cap: models.cap } }, host);
    const fused = await fuse({ query, ...listed.whole! }, { target, onProgress }, context);
    status = embedded
      ? `Embedded ${count(embedded, 'passage')}.`
      : fused.status === 'ok'
        ? 'Every passage had been embedded before.'
        : '';
    if (fused.status === 'ok') onranked(query, path, fused.value);
    return fused.status === 'failed' ? fused.error.message : undefined;
  }

  async function start(): Promise<void> {
    running = new AbortController();
    [problem, status] = ['', 'Embedding…'];
    problem = (await rank(query, path, running.signal).catch((error: Error) => error.message)) ?? '';
    if (status.endsWith('…')) status = '';
    running = paused = undefined;
  }
</script>

<Fold summary={model ? `Search by meaning too, with ${model}` : 'Search by meaning too'}>
  <div class="stack">
    <div class="row wraps">
      <input
        aria-label="Embedding model"
        spellcheck="false"
        placeholder={usual ?? 'ollama/nomic-embed-text'}
        bind:value={chosen}
        oninput={keep}
      />
      <Button disabled={!running && (!model || !query.trim())} onclick={() => (running ? running.abort() : start())}>
        {running ? 'Stop' : 'Rank with embeddings'}
      </Button>
    </div>
    <p class="muted small" aria-live="polite">
      {#if status}
        {status}
      {:else if model}
        This sends the query, and each passage that has no embedding yet, to {model}. The tool <code>retrieve</code> uses
        the same model.
      {:else}
        Name an embedding model as <code>provider/id</code>. Until then, the tool <code>retrieve</code> goes by keywords.
      {/if}
    </p>
    {#if paused}<CapQuestion cap={models.cap} {...paused} />{/if}
    {#if problem}<Callout tone="bad"><CodeText text={problem} /></Callout>{/if}
  </div>
</Fold>

<style>
  input {
    flex: 1 1 220px;
    width: auto;
  }
</style>
