<!-- Why a reply was not accepted. A quote that was not found is shown beside the passage most like it. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import type { Findings } from '../../../../core/contract/contract.ts';
  import { describePath } from '../../../../core/contract/read/describe-path.ts';
  import Excerpt from './Excerpt.svelte';

  let { findings }: { findings: Findings } = $props();

  const missing = $derived(findings.quotes?.filter(({ found }) => !found).slice(0, 20) ?? []);
  const others = $derived(
    findings.problems.filter(
      ({ code, path }) => code !== 'quote-not-found' || !missing.some((check) => check.path === path),
    ),
  );
</script>

{#each missing as { path, source, quote, place } (path)}
  <div class="card">
    <h3 class="caption">{describePath(path)}</h3>
    <div>
      <p class="muted">The reply said</p>
      <p class="error-text" dir="auto">“{quote}”</p>
    </div>
    <div>
      {#if place}
        <Excerpt label="Nearest in the {source}" {place} />
      {:else}
        <p class="muted">Nothing in the {source} is like it.</p>
      {/if}
    </div>
  </div>
{/each}
{#if others.length > 0}
  <ul class="bare-list card ruled" aria-label="Problems of the reply">
    {#each others as { code, message }, index (index)}
      <li>
        <span class="error-text"><Icon name="cross" /></span>
        <CodeText text={message} />
        <!-- Ours are in lower case, and say nothing that the message does not. -->
        {#if code !== code.toLowerCase()}<code class="muted">{code}</code>{/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  h3 {
    padding: 8px 12px;
    background: var(--panel);
  }

  .card > div,
  li {
    padding: 10px 12px;
  }

  .card > div + div {
    border-top: 1px solid var(--line);
  }
</style>
