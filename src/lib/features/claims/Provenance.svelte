<!-- One claim or diff: its quotes, all that it rests on, and all that it takes with it. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { isDiff, markOf, type ClaimIndex } from '../../../core/claims/marks.ts';
  import type { Claim, Diff } from '../../../core/claims/report.ts';
  import { citationsOf, formulaOf, statementOf, type Citation } from '../../../formats/views/claims-sheet.ts';
  import ClaimList from './ClaimList.svelte';

  interface Props {
    item: Claim | Diff;
    index: ClaimIndex;
    /** It stands in a file of the workspace. */
    isFile: boolean;
    lit?: Citation;
    onchoose: (item: Claim | Diff) => void;
    onlight: (citation: Citation) => void;
    onclose: () => void;
  }

  let { item, index, isFile, lit, onchoose, onlight, onclose }: Props = $props();

  const { tone, label } = $derived(markOf(item));
  const claim = $derived(isDiff(item) ? undefined : item);
  const chain = $derived(index.chainOf(item));
  const tainted = $derived(claim ? index.taintedBy(claim) : []);
  /** A diff shows the words of both its sides. */
  const citations = $derived((claim ? [claim] : index.groundsOf(item)).flatMap((each) => citationsOf(each, index)));
  const impact = $derived(isDiff(item) && item.diverges ? item.impact.filter(({ after }) => after !== undefined) : []);
  const circular = 'One side rests on nothing that the other does not, so their being equal confirms nothing.';
  const remark = $derived(isDiff(item) ? item.isCircular && circular : (item.evidence?.explanation ?? item.origin));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="stack" aria-label="Provenance" tabindex="0">
  <header class="row">
    <h2><code>{item.name}</code></h2>
    <span class={['pill', tone]} role="status">{label}</span>
    <Button kind="quiet" aria-label="Close the claim" onclick={onclose}><Icon name="cross" /></Button>
  </header>
  <p><code>{[formulaOf(item), statementOf(item)].filter(Boolean).join(' = ')}</code></p>
  {#if remark}<p class="muted small">{remark}</p>{/if}
  {#each citations as citation, at (at)}
    {const { text, found, where, document } = $derived(citation)}
    <button
      class={['quote', { found }]}
      aria-current={lit?.claim === citation.claim && lit.text === text}
      onclick={() => onlight(citation)}
    >
      “{text}”
      <span class="small">
        {found ? where : document ? `Not found in ${where}` : `No document “${where}” is loaded`}
      </span>
    </button>
  {/each}
  {#if chain.length}
    <ClaimList
      title="Rests on"
      items={chain.map((link) => link.claim)}
      depths={chain.map(({ depth }) => depth)}
      {onchoose}
    />
  {/if}
  {#if tainted.length}<ClaimList title="Taints" items={tainted} {onchoose} />{/if}
  {#if isDiff(item) && impact.length}
    <div>
      <h2 class="caption">With <code>{item.sides[1].name}</code> in place of <code>{item.sides[0].name}</code></h2>
      {#each impact.slice(0, 50) as { name, before, after } (name)}<p><code>{name}: {before} → {after}</code></p>{/each}
    </div>
  {/if}
  {#if isFile}
    <p>
      <Button kind="link" onclick={() => compilation.reveal({ file: item.file, line: item.line })}>
        {compilation.nameOfPlace(item)}
      </Button>
    </p>
  {/if}
</section>

<style>
  section {
    position: relative;
    flex: 0 1 auto;
    gap: 10px;
    max-height: 58%;
    padding: 10px 16px 14px;
    overflow: auto;
    border-bottom: 1px solid var(--line-strong);
    background: var(--bg);
    overflow-wrap: anywhere;
  }

  section:last-child {
    max-height: none;
  }

  header h2 {
    flex: 1;
  }

  .caption code {
    text-transform: none;
  }

  .pill {
    align-self: center;
  }

  .quote {
    padding: 4px 10px;
    border-left: 3px solid var(--bad);
    color: var(--bad);
    text-align: left;
  }

  .quote span {
    display: block;
  }

  .found {
    border-color: var(--line-strong);
    color: inherit;
  }

  .found span {
    color: var(--muted);
  }

  .found[aria-current='true'] {
    border-color: var(--ok);
  }
</style>
