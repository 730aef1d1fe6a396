<!-- The claims of a `.pltg` file, each with how far it can be trusted. -->
<script lang="ts">
  import { examineClaims } from '../core/claims/check.ts';
  import { isDiff, markOf } from '../core/claims/marks.ts';
  import Diagnostics from './Diagnostics.svelte';
  import { textAt, type Shown } from './shown.ts';

  let { shown, path }: { shown: Shown; path: string } = $props();

  const mostShown = 200;
  const { claims, diffs, diagnostics } = $derived(examineClaims(textAt(shown, path), { path, files: shown.files }));
  const items = $derived([...diffs, ...claims]);
</script>

<Diagnostics {path} diagnostics={diagnostics.filter(({ severity }) => severity === 'error')} />
<ul class="bare-list card ruled">
  {#each items.slice(0, mostShown) as item, index (index)}
    {const { tone, label } = $derived(markOf(item))}
    <li class="row">
      <code class="clipped">
        {item.name}
        <span class="muted">{isDiff(item) ? item.sides.map(({ value }) => value).join(' and ') : item.value}</span>
      </code>
      <span class="pill {tone}">{label}</span>
    </li>
  {:else}
    <li class="muted">This file makes no claim.</li>
  {/each}
</ul>
{#if items.length > mostShown}<p class="muted">The playground shows the other claims.</p>{/if}

<style>
  li {
    justify-content: space-between;
    padding: 6px 12px;
  }
</style>
