<!-- Which lexicons and domains apply to the prompt, and why. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';

  const mostListed = 100;
  const lexicon = $derived(compilation.result?.lexicon);
  const domains = $derived(
    lexicon?.domains.toSorted((a, b) => Number(b.applies) - Number(a.applies)).slice(0, mostListed) ?? [],
  );
</script>

<ul aria-label="Lexicons">
  {#each lexicon?.files ?? [] as { path, terms } (path)}
    <li>
      <Button kind="link" onclick={() => compilation.open(path)}>{path}</Button> always applies, with {count(
        terms,
        'term',
      )}.
    </li>
  {/each}
  {#each domains as domain, index (index)}
    <li class={{ muted: !domain.applies }}>
      The domain <Button kind="link" onclick={() => compilation.reveal(domain)}>{domain.name}</Button>
      {domain.applies ? 'applies.' : 'does not apply.'}
      <CodeText text={domain.reason} />
    </li>
  {/each}
  {#each lexicon?.overridden ?? [] as { term, domain }, index (index)}
    <li class="muted">For “{term}”, this workspace wins over the domain {domain}.</li>
  {/each}
</ul>
{#if lexicon?.terms}<Button kind="link" onclick={() => view.ask('exportLexicon')}>
    Export for a coding assistant
  </Button>{/if}

<style>
  ul {
    margin: 0 0 6px;
    padding-left: 20px;
    overflow-wrap: anywhere;
  }
</style>
