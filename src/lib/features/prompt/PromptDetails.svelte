<!-- What stands under the messages: cuts, schema, lexicon, tokens and settings. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { library } from '$lib/state/workspace/library.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import Lazy from '$lib/ui/Lazy.svelte';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import CodeBlock from './CodeBlock.svelte';
  import { exactCounts } from './exact-counts.svelte.ts';
  import { sharesOf } from './shares.ts';

  let { compiled }: { compiled: Compiled } = $props();

  const mostCuts = 50;
  const { budget, lexicon } = $derived(compiled);
  const { schema } = $derived(compiled.focus ?? compiled);
  const settings = $derived(
    Object.entries((compiled.focus ?? compiled).settings).filter(([name]) => name !== 'budget'),
  );
  const domains = $derived(lexicon?.domains.flatMap(({ name, applies }) => (applies ? name : [])) ?? []);
  const printed = (): string => JSON.stringify(schema, null, 2);

  $effect(() => {
    if (exactCounts.wanted)
      return exactCounts.count([...compiled.messages, ...sharesOf(compiled)].map(({ text }) => text));
  });
</script>

{#if budget?.cuts.length}
  <Callout>
    Left out to fit the budget, from about {count(budget.uncut, 'token')} to {budget.tokens.toLocaleString('en')}:
    <ul aria-label="Cuts">
      {#each budget.cuts.slice(0, mostCuts) as cut, index (index)}
        <li>
          {cut.what}, <Button kind="link" onclick={() => compilation.reveal(cut)}>
            {compilation.nameOfPlace(cut, 'line')}
          </Button>
        </li>
      {/each}
      {#if budget.cuts.length > mostCuts}<li>{budget.cuts.length - mostCuts} more</li>{/if}
    </ul>
  </Callout>
{/if}

<div class="folds">
  {#if schema}
    <Fold summary="Output schema">
      <CodeBlock text={printed()} />
      <CopyButton label="Copy the schema" text={printed} />
    </Fold>
  {/if}
  {#if lexicon}
    <Fold
      summary="Lexicon: {count(lexicon.terms, 'term')}{domains.length
        ? `, with ${domains.slice(0, 5).join(' and ')}`
        : ''}"
    >
      <Lazy load={() => import('./LexiconScope.svelte')} />
    </Fold>
  {/if}
  <Fold
    summary="Where the tokens go{budget
      ? `: ${budget.tokens.toLocaleString('en')} of ${budget.limit.toLocaleString('en')}`
      : ''}"
  >
    <Lazy load={() => import('./TokenShares.svelte')} />
  </Fold>
</div>

{#if session.workspace.isolated && library.texts.size > 0}
  <p class="muted small">
    This came from someone else, so it cannot read your library.
    <Button kind="link" onclick={() => session.workspace.allowLibrary()}>Let it use my library</Button>
  </p>
{/if}
{#if settings.length > 0}
  <p class="facts muted small">
    {#each settings as [name, value] (name)}<span>{name} {String(value).slice(0, 200)}</span>{/each}
  </p>
{/if}

<style>
  ul {
    margin: 4px 0 0;
    padding-left: 20px;
  }

  .folds {
    display: grid;
    gap: 4px;
    grid-template-columns: minmax(0, 1fr);
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
    overflow-wrap: anywhere;
  }
</style>
