<!-- Two runs side by side, or one beside its files as they are now. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { loadRun, type RunRow } from '$lib/storage/runs.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Diff from '$lib/ui/Diff.svelte';
  import { moment } from '$lib/ui/format.ts';
  import { isBinaryPath, libraryFolder } from '../../../core/base/files.ts';
  import { titleOf } from '../../../core/records/history.ts';
  import { enterWorkspaceOf } from './history.svelte.ts';
  import { sideOf, type Side } from './sides.ts';
  import { movesSince, offerVersion } from './versions.ts';

  interface Props {
    /** The earlier one first. */
    rows: [RunRow, RunRow?];
    onclose: () => void;
  }

  let { rows, onclose }: Props = $props();

  async function read(row: RunRow): Promise<Side> {
    const run = await loadRun(row.id);
    if (!run) throw new Error(`“${titleOf(row)}” can no longer be read.`);
    const [{ sources, parts }, moves] = [sideOf(run), await movesSince(row)];
    return { parts, sources: new Map(Array.from(sources, ([path, text]) => [moves.get(path) ?? path, text])) };
  }

  async function readSides([earlier, later]: Props['rows']): Promise<[Side, Side]> {
    const before = await read(earlier);
    if (later) return [before, await read(later)];
    if (!(await enterWorkspaceOf(earlier))) throw new Error('Its workspace could not be opened.');
    const { workspace } = session;
    const textAt = (path: string): string => {
      const file = workspace.fileAt(path);
      const text = file
        ? file.text || file.document?.extracted
        : workspace.libraryTexts.get(path.replace(libraryFolder, ''));
      return typeof text === 'string' ? text : '';
    };
    const now = new Map([...before.sources.keys()].map((path) => [path, textAt(path)]));
    return [
      { ...before, parts: {} },
      { sources: now, parts: {} },
    ];
  }

  function restore(row: RunRow, path: string, text: string): void {
    offerVersion(row, path, text).catch((error) => notices.fail('Nothing was restored.', error));
  }
</script>

{#snippet part(name: string, texts: (string | undefined)[], isFile = false)}
  {const [before = '', after = ''] = $derived(texts)}
  {#if before || after}
    <section aria-label={name}>
      <div class="row">
        <h3 class="clipped">{name}</h3>
        {#if before === after}<span class="muted">No difference</span>{/if}
        <!-- Of a PDF or an Office file only the text was kept, which must not replace it. -->
        {#each isFile && !name.startsWith(libraryFolder) && !isBinaryPath(name) ? rows : [] as row, index (index)}
          {const text = $derived(texts[index])}
          {#if row && text && texts.indexOf(text) === index && (row.workspaceId !== session.workspace.id || text !== session.workspace.fileAt(name)?.text)}
            <Button kind="link" onclick={() => restore(row, name, text)}>
              Restore {rows[1] && before !== after ? ['the earlier', 'the later'][index] : 'this version'}
            </Button>
          {/if}
        {/each}
      </div>
      {#if before !== after}<Diff {name} {before} {after} unified={view.narrow} />{/if}
    </section>
  {/if}
{/snippet}

<Dialog title="Compare" wide {onclose}>
  <div class="heads">
    {#each [rows[0], rows[1]] as row, index (index)}
      <p class="clipped">
        {#if row}{titleOf(row)}<br /><span class="muted small">{moment(row.startedAt)}</span>{:else}Now{/if}
      </p>
    {/each}
  </div>
  {#await readSides(rows) then sides}
    {#each new Set(sides.flatMap(({ sources }) => [...sources.keys()])) as path (path)}
      {@render part(
        path,
        sides.map(({ sources }) => sources.get(path)),
        true,
      )}
    {/each}
    {#each new Set(sides.flatMap(({ parts }) => Object.keys(parts))) as name (name)}
      {@render part(
        name,
        sides.map(({ parts }) => parts[name]),
      )}
    {/each}
  {:catch error}
    <Callout tone="bad">{error.message}</Callout>
  {/await}
</Dialog>

<style>
  .heads {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }

  .heads p {
    padding-left: 8px;
    border-left: 3px solid var(--bad);
  }

  .heads p + p {
    border-color: var(--ok);
  }

  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  .row {
    flex-wrap: wrap;
    gap: 4px 12px;
  }
</style>
