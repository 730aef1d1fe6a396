<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Mark from './Mark.svelte';
  import { ticking } from './now.svelte.ts';
  import { verdictOf } from './verdict.ts';

  const clock = ticking(30_000);

  function when({ startedAt, standing }: RunEntry): string {
    if (standing === 'supplied') return 'supplied';
    const minutes = Math.floor((clock.now - startedAt) / 60_000);
    if (minutes < 1) return 'now';
    if (minutes < 60) return `${minutes} min`;
    if (minutes < 24 * 60) return `${Math.floor(minutes / 60)} h`;
    return new Date(startedAt).toLocaleDateString('en', { month: 'short', day: 'numeric' });
  }

  function about({ title, path, summary }: RunEntry): string {
    if (!title || summary.cases) return path;
    return path === compilation.job?.path ? title : `${path}: ${title}`;
  }

  async function show({ key, path, summary }: RunEntry): Promise<void> {
    if (summary.cases) return cases.showSuite({ id: key, path });
    await runs.show(key);
    view.show('reply');
  }
</script>

<ul class="bare-list" aria-label="Recent runs">
  {#each runs.recent as entry (entry.key)}
    {const verdict = $derived(verdictOf(entry))}
    <li>
      <button
        class="side-item"
        title={[entry.title, entry.path, entry.summary.model].filter(Boolean).join('\n')}
        aria-current={entry.key === runs.current?.key}
        onclick={() => show(entry)}
      >
        <span class="verdict"><Mark {verdict} /><span class="clipped">{verdict.label}</span></span>
        <span class="when muted">{when(entry)}</span>
        <span class="about clipped muted small">{about(entry)}</span>
      </button>
    </li>
  {/each}
</ul>

<style>
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 8px;
    padding-block: 4px;
  }

  .about {
    grid-column: 1 / -1;
    font-weight: 400;
    text-align: left;
  }

  .verdict {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
  }

  .when {
    font-weight: 400;
  }

  /* The open file is the one thing in the sidebar with the accent. */
  ul button.side-item[aria-current='true'] {
    color: inherit;
    font-weight: 600;
  }

  ul button.side-item[aria-current='true']:not(:hover) {
    background: none;
  }
</style>
