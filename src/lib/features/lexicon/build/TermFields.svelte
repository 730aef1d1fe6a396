<!-- One term to confirm: its wording, and what the lexicon has for it. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { distinct } from '../../../../assist/lexicon/candidate.ts';
  import { entryFinder, entryNamed } from '../../../../assist/lexicon/enter.ts';
  import type { Term } from '../../../../core/lexicon/lexicon.ts';
  import { splitAliases } from '../aliases.ts';
  import type { Card } from './cards.ts';

  let { card = $bindable(), terms }: { card: Card; terms: readonly Term[] } = $props();

  const entry = $derived(entryNamed(terms, card.term, card.line));
  const entryFor = $derived(entryFinder(terms));
  const related = $derived(entry || !card.term.trim() ? undefined : entryFor(card.term));
  const ownAliases = $derived(entry?.aliases ?? []);
  /** The field as it is being typed in, commas and all. */
  let typed = $state<string>();
  const aliases = $derived(
    typed ?? distinct([...ownAliases.filter((alias) => !card.dropped?.includes(alias)), ...card.aliases]).join(', '),
  );

  function setAliases(text: string): void {
    const listed = splitAliases((typed = text));
    card.aliases = distinct(listed, ownAliases);
    card.dropped = distinct(ownAliases, listed);
  }

  function submitOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    event.currentTarget.form?.requestSubmit();
  }
</script>

<label class="labelled">Term <input autocomplete="off" dir="auto" maxlength="120" bind:value={card.term} /></label>
<label class="labelled">
  Definition
  <textarea
    rows="2"
    dir="auto"
    placeholder={entry?.definition || 'What is it, in one sentence?'}
    bind:value={card.definition}
    onkeydown={submitOnEnter}></textarea>
</label>
{#if entry}
  <Callout>
    {#if entry.definition && card.definition !== entry.definition}
      This updates a term that is there already, as: <CodeText text={entry.definition} />
      <Button kind="link" onclick={() => (card.definition = entry.definition)}>Use that wording</Button>
    {:else}
      This updates a term that is there already.
    {/if}
  </Callout>
{:else if related}
  <Callout tone="warn">
    The lexicon has “{related.term}” for this word.
    <Button kind="link" onclick={() => (card.term = related.term)}>Update that instead</Button>
  </Callout>
{/if}
<label class="labelled">
  Aliases to avoid
  <input
    autocomplete="off"
    dir="auto"
    placeholder="Other names for it, with commas"
    value={aliases}
    oninput={({ currentTarget }) => setAliases(currentTarget.value)}
    onblur={() => (typed = undefined)}
  />
</label>

<style>
  textarea {
    min-height: 56px;
    field-sizing: content;
  }
</style>
