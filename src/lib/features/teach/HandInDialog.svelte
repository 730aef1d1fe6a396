<script lang="ts">
  import { addressWith } from '$lib/state/workspace/address.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { keyring } from '$lib/state/models/keys.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { download } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import { latest } from '$lib/ui/latest.ts';
  import { writeArchive } from '../../../bundle/archive.ts';
  import { handInTooLarge, mostHandInCharacters } from '../../../bundle/hand-ins.ts';
  import { comfortableLinkLength, writeLink } from '../../../bundle/link.ts';
  import { longestLearnerName, packHandIn, type Work } from '../../../core/records/hand-in.ts';
  import { passedAmong } from '../../../core/records/lesson.ts';
  import { keysIn, lastSignature, ownWorks, rememberSignature, signatureOf, withOtherVersions } from './own-work.ts';

  let { onclose }: { onclose: () => void } = $props();
  const at = Date.now();

  let typed = $state(lastSignature()?.learner ?? '');
  let found = $state.raw<{ open?: Work; others: Work[] }>();
  let withOthers = $state(false);
  let isNoKey = $state(false);
  let link = $state('');
  let problem = $state('');

  const signature = $derived(signatureOf(typed.trim().normalize('NFC')));
  const works = $derived.by(() => {
    const { open, others = [] } = found ?? {};
    const wanted = open ? (withOthers ? [open, ...others] : withOtherVersions(open, others)) : others;
    return wanted.toSorted((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  });
  const keys = $derived(keysIn(works, models.keys()));
  const hasOwnKey = $derived(keys.some(({ isOwn }) => isOwn));
  const packed = $derived(packHandIn({ ...signature, at, works }));
  const isTooLarge = $derived(JSON.stringify(packed).length > mostHandInCharacters);
  const isReady = $derived(
    signature.learner !== '' && works.length > 0 && !isTooLarge && (keys.length === 0 || (isNoKey && !hasOwnKey)),
  );
  const isLong = $derived(link.length > comfortableLinkLength);

  const report = (error: unknown): string => (problem = error instanceof Error ? error.message : String(error));

  Promise.all([ownWorks(session.workspace), keyring.load()]).then(([works]) => (found = works), report);

  $effect(() => {
    link = '';
    if (!isReady) return;
    problem = '';
    latest(
      () => writeLink(packed),
      (payload) => (link = addressWith(`w=${payload}`)),
      { onError: report },
    );
  });

  function signedLink(): string {
    rememberSignature(signature);
    return link;
  }

  function save(): void {
    rememberSignature(signature);
    download(`${signature.learner} hand-in.zip`, writeArchive(packed));
  }
</script>

<Dialog title="Hand in" {onclose}>
  <div class="fields">
    <label>Your name <input maxlength={longestLearnerName} autocomplete="off" bind:value={typed} /></label>
  </div>

  {#if found?.open && found.others.length > 0}
    <label class="row">
      <input type="checkbox" bind:checked={withOthers} />
      All my lessons, not only this one
    </label>
  {/if}
  {#if works.length > 0}
    <ul class="bare-list card ruled" aria-label="Handed in">
      {#each works as { id, title, reported } (id)}
        {const passed = $derived(passedAmong(reported))}
        <li class="row">
          {const isOther = $derived(title === found?.open?.title && id !== found.open.id)}
          <span class="clipped">{title}{isOther ? ' (another version)' : ''}</span>
          <span class={['pill', { ok: passed > 0 && passed === reported.length }]}>
            {passed} of {count(reported.length, 'check')}
          </span>
        </li>
      {/each}
    </ul>
  {:else if !problem}
    <p class="muted">{found ? 'There is nothing to hand in until you have begun a lesson.' : 'Checking your work…'}</p>
  {/if}

  {#if keys.length > 0}
    {const places = $derived(keys.filter(({ isOwn }) => isOwn === hasOwnKey).map(({ place }) => place))}
    <Callout tone="bad">
      <CodeText
        text="{hasOwnKey ? 'Your key is' : 'Text that looks like a key is'} in {places.slice(0, 3).join(', ')}."
      />
      Take it out before you hand in.
      {#if !hasOwnKey}<label class="row">
          <input type="checkbox" bind:checked={isNoKey} /> It is not a real key
        </label>{/if}
    </Callout>
  {/if}
  {#if isTooLarge}
    <Callout tone="bad">{handInTooLarge().message} Delete large files, or hand in fewer lessons.</Callout>
  {:else if problem}
    <Callout tone="bad"><CodeText text={problem} /> {isReady ? 'Send the file.' : ''}</Callout>
  {:else if isLong}
    <Callout tone="warn">Chat and mail programs may cut a link this long. The file is safer.</Callout>
  {/if}

  <p class="muted small">
    Nothing is sent from here: give your teacher the link or the file. It holds your name, your files, and the replies
    that the checks need. Your keys and settings stay here.
  </p>
  {#snippet footer()}
    <Button kind={isLong || problem ? 'primary' : 'default'} disabled={!isReady} onclick={save}>Download file</Button>
    <CopyButton kind={isLong || problem ? 'default' : 'primary'} label="Copy link" disabled={!link} text={signedLink} />
  {/snippet}
</Dialog>

<style>
  ul {
    flex: none;
  }

  li {
    justify-content: space-between;
    padding: 7px 12px;
  }
</style>
