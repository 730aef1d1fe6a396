<!-- What the arrows mean, of the kinds that the graph has. -->
<script lang="ts">
  import type { LinkKind } from '../../../formats/views/task-graph.ts';
  import Arrow from './Arrow.svelte';
  import { arrowAlong } from './geometry.ts';
  import { linkWords } from './words.ts';

  let { links }: { links: readonly { kind: LinkKind; taken: boolean }[] } = $props();

  const sample = arrowAlong([
    { x: 1, y: 6 },
    { x: 30, y: 6 },
  ]);
  const kinds = $derived(
    (Object.keys(linkWords) as LinkKind[]).filter((kind) => links.some((link) => link.kind === kind)),
  );
  const taken = $derived(links.find((link) => link.taken));
</script>

{#snippet entry(kind: LinkKind, text: string, taken = false)}
  <li class="row"><svg width="30" height="12" aria-hidden="true"><Arrow {...sample} {kind} {taken} /></svg>{text}</li>
{/snippet}

<ul class="muted small" aria-label="Legend">
  {#each kinds as kind (kind)}{@render entry(kind, linkWords[kind])}{/each}
  {#if taken}{@render entry(taken.kind, 'Taken', true)}{/if}
</ul>

<style>
  ul {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 2px 14px;
    margin: 0;
    padding: 0;
  }

  li {
    gap: 5px;
  }
</style>
