<!-- What a run holds besides the link's files. Its replies may quote any of it, so it goes whole or not at all. -->
<script lang="ts">
  import Callout from '$lib/ui/Callout.svelte';
  import type { Extra } from './recording.ts';

  let { extras, ticked }: { extras: Extra[]; ticked: Set<string> } = $props();
</script>

{#if extras.length > 0}<p class="nested muted small">It also holds these, and goes only if you tick them all:</p>{/if}
{#each extras as { label, text } (label)}
  <label class="row nested">
    <input type="checkbox" checked={ticked.has(label)} onchange={() => ticked.delete(label) || ticked.add(label)} />
    <span class="clipped">{label}</span>
    <span class="detail clipped muted small">{text.slice(0, 200)}</span>
  </label>
{/each}
{#if extras.some(({ label }) => !ticked.has(label))}
  <Callout tone="warn">The run is left out, as it holds something that is not ticked.</Callout>
{/if}
