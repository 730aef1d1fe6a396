<!-- Adds one term, or updates it: the word at the cursor, or the `entry` of a row. The diff follows the fields. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { latest } from '$lib/ui/latest.ts';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { onDestroy, untrack } from 'svelte';
  import { distinct, likenessOf, type Material } from '../../../assist/lexicon/candidate.ts';
  import { entryFinder, entryNamed } from '../../../assist/lexicon/enter.ts';
  import type { Found } from '../../../assist/lexicon/find.ts';
  import { partsOf } from '../../../assist/lexicon/parts.ts';
  import type { Term } from '../../../core/lexicon/lexicon.ts';
  import { fold } from '../../../core/lexicon/words.ts';
  import AskButton from './build/AskButton.svelte';
  import { Asking } from './build/asking.svelte.ts';
  import AskingView from './build/AskingView.svelte';
  import { find, workspaceMaterial } from './build/material.ts';
  import ScopeFields from './build/ScopeFields.svelte';
  import Sightings from './build/Sightings.svelte';
  import type { Card } from './build/cards.ts';
  import { changeOf, isChosen, knownDomains, scopeOf, settle, targetOf, write } from './build/target.ts';
  import TermFields from './build/TermFields.svelte';

  let { onclose, entry }: { onclose: () => void; entry?: Term & { domain?: string } } = $props();
  const id = $props.id();
  const { workspace } = session;
  const pauseMs = 400;

  /** The entry that the word at the cursor stands for: the workspace's, or that of a domain that applies. */
  function atCursor(): Partial<Term> & { domain?: string } {
    if (compilation.isLexicon(workspace.file?.path ?? '') && view.asTable) return {};
    const word = view.editor?.selection().text.trim().replace(/\s+/g, ' ').slice(0, 120) ?? '';
    const applying = compilation.result?.lexicon?.domains.flatMap(({ name, applies }) => (applies ? name : [])) ?? [];
    for (const domain of word ? ['', ...(workspace.isLibrary ? knownDomains() : applying)] : []) {
      const found = entryFinder(targetOf(scopeOf(domain)).terms)(word);
      if (found) return { ...found, domain };
    }
    return { term: word };
  }

  const { term = '', definition = '', line, domain = '' } = untrack(() => entry) ?? atCursor();
  let scope = $state(line ? scopeOf(domain) : settle(scopeOf('')));
  let card = $state<Card>({ term, definition, line, aliases: [], reason: '', sightings: [] });
  let materials = $state.raw<Material[]>([]);
  let remark = $state('');
  let isWriting = $state(false);
  const asking = new Asking();

  const name = $derived(card.term.trim());
  const target = $derived(targetOf(scope));
  const isUpdate = $derived(!!entryNamed(target.terms, name));
  const change = $derived(changeOf(target, [card], scope));
  const parts = $derived(
    name ? partsOf(materials).filter(({ pieces }) => pieces.some(({ text }) => fold(text).includes(fold(name)))) : [],
  );

  void workspaceMaterial().then((read) => (materials = read));
  onDestroy(() => asking.progress && runs.stop());

  // What the workspace says of the term only helps, so a search that fails is not told of.
  $effect(() => {
    const [wanted, read] = [name, materials];
    const show = ({ candidates: [found] }: Found): unknown =>
      Object.assign(card, { reason: found!.reason, sightings: found!.sightings });
    if (wanted && read.length) latest((signal) => find(read, signal, [wanted]), show, { pauseMs });
  });

  async function askModel(): Promise<void> {
    const asked = await asking.ask(parts, card.term.trim());
    if (!asked) return;
    const found = asked.candidates.find((each) => likenessOf(each.term) === likenessOf(name));
    remark = asked.remark || (found ? '' : 'The model found nothing here that says what it means.');
    if (found) card = { ...card, ...found, term: card.term, aliases: distinct([...card.aliases, ...found.aliases]) };
  }

  async function accept(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isWriting || !change.isWritable) return;
    const { file } = workspace;
    isWriting = true;
    try {
      const written = write(target, change.file);
      // One term is no reason to leave the prompt.
      if (file && file !== workspace.file) workspace.open(file);
      await written;
      onclose();
    } catch (error) {
      remark = `Nothing was written. ${(error as Error).message}`;
      isWriting = false;
    }
  }
</script>

<Dialog title={isUpdate ? 'Update a term' : 'Add to lexicon'} {onclose} wide>
  {#if asking.progress}
    <AskingView {asking} />
  {:else}
    {#if remark}<div role="alert"><Callout tone="warn"><CodeText text={remark} /></Callout></div>{/if}
    <form {id} class="stack" onsubmit={accept}>
      <TermFields bind:card terms={target.terms} />
      <ScopeFields bind:scope />
    </form>
    {#if name && isChosen(scope) && change.file.before !== change.file.after}<Proposed files={[change.file]} />{/if}
    <Sightings bind:card />
    <AskButton {parts} onclick={askModel} />
  {/if}
  {#snippet footer()}
    {#if asking.progress}
      <Button onclick={() => runs.stop()}>Stop</Button>
    {:else}
      <Button onclick={onclose}>Cancel</Button>
      <Button kind="primary" type="submit" form={id} disabled={isWriting || !change.isWritable}>
        {isUpdate ? 'Update' : 'Add'}
      </Button>
    {/if}
  {/snippet}
</Dialog>
