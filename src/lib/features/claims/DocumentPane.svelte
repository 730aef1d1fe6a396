<!-- A document, with every quote from it underlined and the chosen claim's lit up. A long one shows a part at a time. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import type { Range } from '../../../core/base/diagnostic.ts';
  import type { ClaimsReport } from '../../../core/claims/report.ts';
  import type { Citation } from '../../../formats/views/claims-sheet.ts';
  import { placesIn } from '../../../core/text/places.ts';
  import { stretchesOf } from './stretches.ts';

  let { report, citations, lit }: { report: ClaimsReport; citations: Citation[]; lit?: Citation } = $props();

  const reach = 15_000;

  let picked = $derived(lit?.document?.name);
  const shown = $derived(report.documents.find(({ name }) => name === picked) ?? report.documents[0]!);
  const here = $derived(lit?.document === shown ? lit : undefined);
  let middle = $derived(here?.place?.from ?? 0);
  const part = $derived({ from: Math.max(0, middle - reach), to: Math.min(shown.text.length, middle + reach) });

  const stretches = $derived.by(() => {
    const as = <Kind extends string>(kind: Kind, ranges: (Range | undefined)[]): (Range & { kind: Kind })[] =>
      ranges.flatMap((range) => (range ? { from: range.from, to: range.to, kind } : []));
    const quoted = report.claims.flatMap(({ evidence }) => (evidence?.document === shown.name ? evidence.quotes : []));
    const chosen = citations.filter(({ document }) => document === shown);
    return stretchesOf(part, [
      ...as(here?.found ? 'lit' : 'nearest', [here?.place]),
      ...as(
        'chosen',
        chosen.map(({ found, place }) => (found ? place : undefined)),
      ),
      ...as(
        'quoted',
        quoted.map(({ found, place }) => (found ? place : undefined)),
      ),
      ...as('place', placesIn(shown.text)),
    ]);
  });

  /** Typing in a file of claims makes all else anew, and must not move the text. */
  const spot = $derived([shown.name, part.from, here?.place?.from].join());

  function follow(pane: HTMLElement): void {
    void spot;
    const mark = pane.querySelector<HTMLElement>('.lit, .nearest');
    pane.scrollTop = mark ? mark.offsetTop - Math.max(12, (pane.clientHeight - mark.offsetHeight) / 3) : 0;
  }
</script>

<section aria-label="Document">
  <header class="row small">
    <select
      aria-label="Document in sight"
      value={shown.name}
      onchange={({ currentTarget }) => (picked = currentTarget.value)}
    >
      {#each report.documents as { name, path } (name)}<option value={name}>{path ?? name}</option>{/each}
    </select>
    {#if here && !here.found}<span class="muted">
        {here.place ? 'Outlined: the words nearest to' : 'Nothing here is like'} the quote of {here.claim.name}
      </span>{/if}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="pane" tabindex="0" {@attach follow}>
    {#if part.from > 0}<Button kind="link" onclick={() => (middle = Math.max(reach, middle - 2 * reach))}>
        Earlier text
      </Button>{/if}
    <!-- prettier-ignore -->
    <p>{#each stretches as { from, to, kind } (from)}{#if kind && kind !== 'quoted' && kind !== 'place'}<mark class={kind}>{shown.text.slice(from, to)}</mark>{:else}<span class={kind}>{shown.text.slice(from, to)}</span>{/if}{/each}</p>
    {#if part.to < shown.text.length}<Button kind="link" onclick={() => (middle += 2 * reach)}>Later text</Button>{/if}
  </div>
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  header {
    padding: 8px 16px 6px;
  }

  select {
    flex: none;
    max-width: 60%;
    min-height: 28px;
    padding-block: 2px;
  }

  .pane {
    position: relative;
    padding: 4px 16px 16px;
    overflow: auto;
  }

  p {
    font-size: 13px;
    line-height: 1.6;
    overflow-wrap: anywhere;
    tab-size: 4;
    white-space: pre-wrap;
  }

  mark {
    padding: 1px 0;
  }

  .lit {
    outline: 1.5px solid var(--ok);
  }

  .nearest {
    outline: 1.5px dashed var(--warn);
    background: var(--warn-soft);
    color: var(--warn);
  }

  .quoted {
    text-decoration: underline dotted var(--muted);
    text-underline-offset: 3px;
  }

  .place {
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
  }
</style>
