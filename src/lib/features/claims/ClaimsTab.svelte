<!-- The claims of the open `.pltg` file, or else of a grounded answer. -->
<script lang="ts">
  import { claimsCheck } from '$lib/state/claims.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { grounding } from '$lib/state/runs/grounding.svelte.ts';
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { moment } from '$lib/ui/format.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import Tally from '$lib/ui/Tally.svelte';
  import { isClaimsPath } from '../../../core/base/files.ts';
  import { ClaimIndex } from '../../../core/claims/marks.ts';
  import { declaredAmong } from '../../../core/compiler/program.ts';
  import { startOf } from '../../../core/records/summary.ts';
  import { downloadClaims, openAsFile } from './export.ts';
  import Reading from './Reading.svelte';
  import Unfinished from './Unfinished.svelte';

  const openPath = $derived(session.workspace.file?.path ?? '');
  const isFile = $derived(isClaimsPath(openPath));
  const grounded = $derived(isFile ? undefined : grounding.shown);
  const report = $derived(isFile ? claimsCheck.report : grounded?.report);
  const index = $derived(report && new ClaimIndex(report));
  const entry = $derived(grounded && grounding.entry);
  const unfinished = $derived(isFile ? undefined : grounding.unfinished);
  const path = $derived(isFile ? openPath : (entry?.path ?? compilation.job?.path ?? ''));

  $effect(() => {
    if (!isFile) grounding.watch();
  });

  const origin = $derived.by(() => {
    if (!grounded) return '';
    if (!entry) return 'A sample that the case supplies, and no model’s reply';
    if (entry.standing === 'live') return 'The run is still going…';
    const { standing, summary, run } = entry;
    const who =
      standing === 'supplied'
        ? 'Supplied with the link, and checked again here'
        : summary.model && modelLabel(summary.model);
    const { job, result } = compilation;
    const asked = JSON.stringify(startOf(run?.events ?? [])?.inputs);
    const isStale =
      run?.specHash !== result?.specHash ||
      asked !== JSON.stringify(declaredAmong(job?.inputs ?? {}, result?.inputs ?? []));
    const remark = path !== job?.path ? path : isStale && 'The prompt or its inputs have changed since';
    return [who, moment(entry.startedAt), remark].filter(Boolean).join(' · ');
  });

  function download(format: 'md' | 'html'): void {
    downloadClaims(format, path, index!, grounded?.answer).catch((error) =>
      notices.fail('That could not be exported.', error),
    );
  }

  const exports: MenuItem[] = $derived([
    { label: 'Download as Markdown', run: () => download('md') },
    { label: 'Download as one HTML file', run: () => download('html') },
    ...(grounded ? [{ label: 'Open as a claims file', run: () => openAsFile(grounded, path) }] : []),
  ]);
</script>

<section aria-label="Claims">
  {#if unfinished}<Unfinished entry={unfinished} />{/if}
  {#if index && (index.claims.size || index.diffs.size || grounded?.answer)}
    <header class="row">
      <div class="stack">
        <Tally report={index.report} />
        {#if origin}<p class="muted small">{origin}</p>{/if}
      </div>
      <Menu label="Export" items={exports} />
    </header>
    <Reading {index} answer={grounded?.answer} doubts={grounded?.doubts} {isFile} />
  {:else if isFile ? report : !unfinished}
    <div class="empty-tab">
      <h3>Claims appear here</h3>
      {#if isFile}
        <p class="muted">Write a <code>fact</code> with a quote from a document, and see what follows from it.</p>
      {:else if runs.running}
        <p class="muted">The first pass is reading the documents…</p>
      {:else if runs.current?.standing === 'supplied' && !compilation.result?.ok}
        <p class="muted">
          The link's run cannot be checked without its documents. Add them here, or ask for a link that includes them.
        </p>
      {:else}
        <p class="muted">Each leads to the words that it rests on, and one whose words are in no document is marked.</p>
        <Button onclick={() => grounding.answer()}>Get an answer</Button>
      {/if}
      <Button kind="link" onclick={() => session.openExample('two-documents')}>See an example</Button>
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    height: 100%;
    container-type: inline-size;
  }

  header {
    align-items: start;
    justify-content: space-between;
    padding: 10px 16px;
    border-bottom: 1px solid var(--line);
  }

  header .stack {
    flex: 1;
    gap: 4px;
    padding-top: 3px;
  }
</style>
