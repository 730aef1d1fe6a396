<!-- Builds a lexicon: where the terms go, where they come from, each one in turn, and the diff. -->
<script lang="ts">
  import { waitingRun } from '$lib/state/runs/record.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count, shortcutLabel } from '$lib/ui/format.ts';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { onSubmitKey } from '$lib/ui/submit-key.ts';
  import { onDestroy } from 'svelte';
  import { listNames } from '../../../../core/base/names.ts';
  import type { Material } from '../../../../assist/lexicon/candidate.ts';
  import { entryNamed } from '../../../../assist/lexicon/enter.ts';
  import { partsOf } from '../../../../assist/lexicon/parts.ts';
  import type { Run } from '../../../../core/records/run.ts';
  import { wordsIn } from './cards.ts';
  import AskButton from './AskButton.svelte';
  import AskingView from './AskingView.svelte';
  import Interview from './Interview.svelte';
  import { find, materialOf, workspaceMaterial } from './material.ts';
  import MaterialFields from './MaterialFields.svelte';
  import ScopeFields from './ScopeFields.svelte';
  import Sightings from './Sightings.svelte';
  import { sessionIn, type Step } from './session.svelte.ts';
  import { changeOf, isChosen, settle, targetOf, write } from './target.ts';
  import TermFields from './TermFields.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  let building = $state.raw(sessionIn(session.workspace));
  // svelte-ignore state_referenced_locally
  settle(building.scope);
  let search = $state.raw<AbortController>();
  let isWriting = $state(false);

  const step = $derived(building.asking.progress ? 'asking' : building.step);
  const target = $derived(targetOf(building.scope));
  const card = $derived(building.cards[building.at]);
  const named = $derived(wordsIn(building.answers));
  const materials = $derived<Material[]>([
    ...(building.pasted.trim() ? [{ name: 'Pasted text', text: building.pasted }] : []),
    ...building.brought,
    ...session.workspace.files.flatMap((file) => (building.ticked.includes(file.path) && materialOf(file)) || []),
  ]);
  const parts = $derived(partsOf(materials));
  const change = $derived(changeOf(target, building.kept, building.scope));

  $effect(() => building.save());
  onDestroy(() => search?.abort());
  void waitingRun(session.workspace.id, 'buildLexicon').then(async (waiting) => {
    if (waiting && !building.asking.progress && building.restoreMaterial()) await askModel(waiting);
  });

  const someTerms = ({ length }: unknown[]): string => (length ? count(length, 'term') : 'the terms');

  function go(next: Step): void {
    search?.abort();
    building.remark = '';
    building.step = next;
  }

  /** Finds terms with no model. With `words`, it looks up only those. */
  async function look(material: Material[] | Promise<Material[]>, words?: typeof named): Promise<void> {
    const { signal } = (search = new AbortController());
    signal.onabort = () => (search = undefined);
    try {
      const { candidates, unread } = await find(
        await material,
        signal,
        words?.map(({ term }) => term),
      );
      for (const [at, { definition }] of words?.entries() ?? [])
        if (definition) candidates[at]!.definition = definition;
      if (words) building.answers = [];
      const remark =
        unread.length && !words ? `Past the limit of 5 MB, and not read in full: ${listNames(unread)}.` : '';
      building.offer(candidates, target.terms, remark, !!words);
    } catch (error) {
      if (!signal.aborted) building.remark = `That failed. ${(error as Error).message}`;
    } finally {
      if (!signal.aborted) search = undefined;
    }
  }

  async function askModel(waiting?: Run): Promise<void> {
    // The dialog may be closed before the model has done.
    const [{ terms }, here] = [target, building];
    here.keepMaterial();
    const asked = await here.asking.ask(parts, undefined, waiting);
    if (asked) here.offer(asked.candidates, terms, asked.remark);
  }

  function keep(event: SubmitEvent): void {
    event.preventDefault();
    if (card?.term.trim()) building.keep();
  }

  function back(): void {
    if (building.at > 0) building.at--;
    else go('start');
  }

  function onkeydown(event: KeyboardEvent): void {
    if (step !== 'confirm' || !event.altKey || !/^Arrow(Up|Down)$/.test(event.key)) return;
    event.preventDefault();
    if (event.key === 'ArrowUp') back();
    else building.pass();
  }

  async function accept(): Promise<void> {
    isWriting = true;
    try {
      await write(target, change.file);
      building.clear(building.cards.filter(({ verdict }) => verdict !== 'kept'));
      onclose();
    } catch (error) {
      building.remark = `Nothing was written. ${(error as Error).message}`;
    }
    isWriting = false;
  }

  /** Each step takes the focus, so that the keyboard goes on from there. A phone's would cover the term. */
  function takeFocus(element: HTMLElement): void {
    const field =
      matchMedia('(pointer: fine)').matches &&
      step !== 'asking' &&
      element.querySelector<HTMLElement>('select, textarea');
    queueMicrotask(() => (field || element).focus());
  }
</script>

<svelte:window {onkeydown} />

{#snippet source(name: string, about: string, onclick: () => void)}
  <button class="source card" disabled={!isChosen(building.scope) || !!search} {onclick}>
    <strong>{name}</strong> <span class="muted">{about}</span>
  </button>
{/snippet}

<Dialog title="Build a lexicon" {onclose} wide>
  {#if building.remark && step !== 'asking'}
    <div role="alert"><Callout tone="warn"><CodeText text={building.remark} /></Callout></div>
  {/if}
  {#key `${step} ${building.at}`}
    <div class={['step stack', { confirm: step === 'confirm' }]} tabindex="-1" {@attach takeFocus}>
      {#if step === 'start'}
        <ScopeFields bind:scope={building.scope} />
        <div class="fields" style:--field-width="200px" role="group" aria-label="Where the terms come from">
          {@render source('Interview me', 'Name your words, and say what they mean.', () => go('interview'))}
          {@render source('Scan this workspace', 'Its README, documents, prompts, types and folders.', () =>
            look(workspaceMaterial()),
          )}
          {@render source('Read my material', 'Files, a page or pasted text, with or without a model.', () =>
            go('material'),
          )}
        </div>
        {#if building.cards.length > 0}
          <p class="tally row">
            <span>
              {#if building.kept.length > 0}{count(building.kept.length, 'term')} kept, and not yet written.{/if}
              {count(building.waiting.length, 'term')} left to look at.
            </span>
            <Button kind="link" onclick={() => building.resume()}>
              {building.waiting.length ? 'Go on' : 'Look again'}
            </Button>
            <Button kind="link" onclick={() => building.discard()}>Discard them</Button>
          </p>
        {:else if building.discarded.length > 0}
          <p>Discarded. <Button kind="link" onclick={() => building.clear(building.discarded)}>Undo</Button></p>
        {:else}
          <p class="muted">Use as many of them as you like. Nothing is written until you accept the change.</p>
        {/if}
      {:else if step === 'interview'}
        <!-- svelte-ignore a11y_no_static_element_interactions -->
        <div class="stack" onkeydown={onSubmitKey(() => named.length && !search && look(workspaceMaterial(), named))}>
          <Interview bind:answers={building.answers} />
        </div>
      {:else if step === 'material'}
        <MaterialFields bind:building />
        <AskButton {parts} onclick={() => askModel()} />
      {:else if step === 'asking'}
        <AskingView asking={building.asking} />
      {:else if step === 'confirm' && card}
        <div class="tally row">
          <strong role="status">Term {building.at + 1} of {building.cards.length}</strong>
          {#if card.verdict === 'kept'}
            <span class="pill ok">Kept</span>
            <Button kind="link" onclick={() => (card.verdict = 'skipped')}>Leave it out</Button>
          {:else if card.verdict}<span class="pill">Skipped</span>{/if}
          <span class="keys muted small">
            Enter keeps · {shortcutLabel('Alt-↓')} skips · {shortcutLabel('Alt-↑')} goes back
          </span>
        </div>
        <form {id} class="stack" onsubmit={keep}>
          <TermFields bind:card={building.cards[building.at]!} terms={target.terms} />
          <Sightings bind:card={building.cards[building.at]!} />
        </form>
      {:else if step === 'review'}
        <Proposed files={[change.file]} reasons={change.reasons} />
      {/if}
    </div>
  {/key}
  {#if search}<p role="status">
      Looking for terms… <Button kind="link" onclick={() => search?.abort()}>Stop</Button>
    </p>{/if}

  {#snippet footer()}
    {const review = $derived(`Review ${someTerms(building.kept)}`)}
    {#if step === 'start'}
      <Button kind="primary" disabled={!building.kept.length || !isChosen(building.scope)} onclick={() => go('review')}>
        {review}
      </Button>
    {:else if step === 'asking'}
      <Button onclick={() => runs.stop()}>Stop</Button>
    {:else if step === 'confirm' && card}
      <span class="aside row">
        <Button kind="link" onclick={() => go('start')}>More sources</Button>
        {#if building.kept.length > 0}<Button kind="link" onclick={() => go('review')}>{review}</Button>{/if}
      </span>
      <Button onclick={back}>Back</Button>
      <Button onclick={() => building.pass()}>{card.verdict === 'kept' ? 'Next' : 'Skip'}</Button>
      <Button kind="primary" type="submit" form={id} disabled={!card.term.trim()}>
        {entryNamed(target.terms, card.term) ? 'Update' : 'Keep'}
      </Button>
    {:else if step === 'review'}
      <span class="aside"><Button kind="link" onclick={() => go('start')}>More sources</Button></span>
      <Button onclick={() => building.resume()}>Back</Button>
      <Button kind="primary" disabled={isWriting || !change.isWritable} onclick={accept}>Accept</Button>
    {:else}
      <Button onclick={() => go('start')}>Back</Button>
      {#if step === 'interview'}
        <Button kind="primary" disabled={!named.length || !!search} onclick={() => look(workspaceMaterial(), named)}>
          Define {someTerms(named)}
        </Button>
      {:else}
        <Button kind="primary" disabled={!materials.length || !!search} onclick={() => look(materials)}>
          Find terms with no model
        </Button>
      {/if}
    {/if}
  {/snippet}
</Dialog>

<style>
  .step {
    flex: none;
    outline: none;
  }

  /* Of one height, so that the buttons stay under the pointer from term to term. */
  .confirm {
    height: min(460px, 100dvh - 290px);
    min-height: 240px;
    overflow: auto;
  }

  .source {
    display: grid;
    align-content: start;
    gap: 2px;
    padding: 12px;
    border-color: var(--line-strong);
    text-align: left;
  }

  .source:enabled:hover {
    background: var(--accent-faint);
  }

  .tally,
  .aside {
    flex-wrap: wrap;
    gap: 4px 16px;
  }

  .keys {
    margin-left: auto;
  }

  .aside {
    margin-right: auto;
  }

  .aside :global(button) {
    min-height: 28px;
  }

  @media (width < 600px) {
    .keys {
      display: none;
    }

    .aside {
      width: 100%;
    }
  }
</style>
