<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { isBinaryPath, isDocumentPath } from '../../../core/base/files.ts';
  import { excerpt } from '../../../core/base/source.ts';
  import { marked } from '../../../core/text/search/marked.ts';
  import type { Passage } from '../../../core/text/search/passage.ts';

  let { passage, query, withMeta, onopen }: { passage: Passage; query: string; withMeta: boolean; onopen: () => void } =
    $props();

  const fields = $derived(withMeta ? Object.entries(passage.meta) : []);
  const shown = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

  function open(): void {
    const { workspace } = session;
    const { file: path, line } = passage;
    const file = workspace.fileAt(path ?? '');
    if (!file) return;
    onopen();
    workspace.open(file);
    // The lines of an extracted text are not those of the editor.
    if (isDocumentPath(file.path) || isBinaryPath(file.path)) view.show('source');
    else void view.goTo({ line });
  }
</script>

<li class="card">
  <div class="head">
    <button title="Open the document" onclick={open}>{passage.source}</button>
    {#if fields.length}
      <dl class="muted small" aria-label="Front matter">
        {#each fields as [name, value] (name)}
          <div>
            <dt>{name}:</dt>
            <dd>{excerpt([value].flat().map(shown).join(', '), 120)}</dd>
          </div>
        {/each}
      </dl>
    {/if}
  </div>
  <p dir="auto">
    {#each marked(passage.text, query) as part, index (index)}{#if index % 2}<mark>
          {part}
        </mark>{:else}{part}{/if}{/each}
  </p>
</li>

<style>
  .head {
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  button {
    min-height: 24px;
    color: var(--accent);
    font-weight: 500;
    text-align: start;
  }

  button:hover {
    text-decoration: underline;
  }

  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
    margin: 0;
  }

  dt,
  dd {
    display: inline;
    margin: 0;
  }

  p {
    padding: 10px 14px;
    white-space: pre-wrap;
  }
</style>
