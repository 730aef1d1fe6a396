<script lang="ts">
  import { addressWith } from '$lib/state/workspace/address.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { holdsWork, lessonOf } from '$lib/state/lessons/copies.ts';
  import { models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { shownSuite } from '$lib/state/suite/shown.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import { latest } from '$lib/ui/latest.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import { lineWithKey } from '../../../bundle/keys.ts';
  import { comfortableLinkLength, embedCode, writeLink } from '../../../bundle/link.ts';
  import { listNames } from '../../../core/base/names.ts';
  import { isStarterPath, lessonPaths } from '../../../core/records/lesson-paths.ts';
  import {
    asTextAlone,
    bundleOf,
    downloadArchive,
    isWrittenLesson,
    laterFields,
    partsOf,
    placesWithKeys,
    listingOf,
    type Part,
  } from './contents.ts';
  import Extras from './Extras.svelte';
  import HostedLink from './HostedLink.svelte';
  import { linkToLesson, shortLinkTo } from './links.ts';
  import { extrasOf, recordingOf, withoutHashes, type Extra } from './recording.ts';
  import type { SharedResults } from './results.ts';
  import RoomLink from './RoomLink.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const { lesson, ...later } = laterFields(workspace);
  const run = runs.current?.standing === 'kept' ? runs.current.run : undefined;
  const shortLink = shortLinkTo(workspace);
  const isLesson = isWrittenLesson(workspace);
  const copied = lessonOf(workspace.extra);

  shownSuite.watch();

  let withRun = $state(false);
  const { tuning, withResults: wantsResults = !!tuning } = view.argumentsOf('share');
  let withResults = $state(wantsResults);
  let results = $state.raw<SharedResults>();
  let withLesson = $state(true);
  let withLater = $state(true);
  let parts = $state.raw<Part[]>();
  let link = $state('');
  let lessonLink = $state('');
  let problem = $state('');
  let faults = $state.raw<string[]>([]);
  const ticks = new SvelteMap<Part, boolean>();
  const textsAlone = new SvelteSet<Part>();
  /** The labels of what the run holds besides, and may take along. */
  const tickedExtras = new SvelteSet<string>();

  /** Without it, the lesson could not be taken or checked. */
  const isRequired = ({ file: { path }, inputs }: Part): boolean =>
    isLesson && !inputs && (path === lessonPaths.starter || !isStarterPath(path));
  const isTicked = (part: Part): boolean => ticks.get(part) ?? part.byDefault;
  const filesLeftOut = $derived(parts?.filter((part) => !part.inputs && !isTicked(part)).map(({ file }) => file) ?? []);
  const chosen = $derived(parts?.filter((part) => isTicked(part) && !filesLeftOut.includes(part.file)) ?? []);
  const included = $derived(chosen.map((part) => (textsAlone.has(part) ? asTextAlone(part) : part)));
  const extras = $derived(withRun && run && parts ? extrasOf(run, included) : []);
  const resultExtras = $derived(results && parts ? results.extrasBeside(included, parts) : []);
  const areTicked = (some: Extra[]): boolean => some.every(({ label }) => tickedExtras.has(label));
  const recordings = $derived([
    ...(withRun && run && areTicked(extras) ? [recordingOf(run)] : []),
    ...(results && areTicked(resultExtras) ? [results.run] : []),
  ]);
  const bundle = $derived(
    bundleOf(workspace, included, recordings, {
      ...(withLater && later),
      ...(withLesson && lesson !== undefined && { lesson }),
    }),
  );
  const keyPlaces = $derived([
    ...placesWithKeys(included, models.keys()),
    ...(lineWithKey(JSON.stringify(recordings.map(withoutHashes)), models.keys()) ? ['the recording'] : []),
  ]);
  const needed = $derived(
    filesLeftOut
      .map(({ path }) => path)
      .filter((path) =>
        (['documents', 'uses', 'tables'] as const).some((kind) => compilation.result?.[kind].includes(path)),
      ),
  );
  const embedded = $derived(copied ? lessonLink : link);
  const long = $derived(link.length > comfortableLinkLength);

  const report = (error: unknown): string => (problem = error instanceof Error ? error.message : String(error));

  partsOf(workspace).then((found) => (parts = found), report);
  if (copied) linkToLesson(copied).then((made) => (lessonLink = made), report);

  $effect(() => {
    if (!isLesson) return;
    const source = workspace.sourceAt(lessonPaths.checks);
    const files = new Map([...source.files].filter(([path]) => !filesLeftOut.some((file) => file.path === path)));
    compiler.ask('reviewLesson', { ...source, files }).then((found) => (faults = found.faults), report);
  });

  $effect(() => {
    const { record, results: shown } = shownSuite;
    results = undefined;
    if (!withResults || !(tuning ?? shown)) return;
    latest(
      async () => {
        const { sharedResultsOf, sharedTuningOf } = await import('./results.ts');
        return tuning ? sharedTuningOf(tuning) : sharedResultsOf(shown!, record!.header);
      },
      (made) => (results = made),
      { onError: report },
    );
  });

  $effect(() => {
    link = '';
    if (!parts || (withResults && !results)) return;
    problem = included.length > 0 ? '' : 'Tick at least one file.';
    if (included.length === 0) return;
    latest(
      () => writeLink(bundle),
      (payload) => (link = addressWith(`w=${payload}`)),
      { onError: report },
    );
  });

  let wasReady = false;

  /** The link is made after the dialog opens, when the browser has given the focus to some lesser control. */
  function focusOnceReady(row: HTMLElement): void {
    if (wasReady || !link) return;
    wasReady = true;
    row.querySelector('button')?.focus();
  }

  function detail({ file, inputs, origin }: Part): string {
    if (origin) return origin;
    if (inputs) return Object.keys(inputs).join(', ') || 'all empty';
    return count(file.content.length, typeof file.content === 'string' ? 'character' : 'byte');
  }
</script>

<Dialog title="Share “{workspace.name}”" {onclose}>
  <p class="muted">
    The link holds the files themselves. Nothing is uploaded, and whoever opens it gets their own copy{isLesson
      ? ' of the starter, with your task and checks'
      : ''}.
  </p>
  <div class="link row" {@attach focusOnceReady}>
    {#if link}
      <input aria-label="Link" readonly value={link} onfocus={(event) => event.currentTarget.select()} />
    {:else}
      <span class="muted">{problem ? 'No link' : 'Making the link…'}</span>
    {/if}
    <CopyButton kind="primary" label="Copy link" disabled={!link} text={() => link} />
  </div>

  {#if copied && holdsWork(bundle, copied)}
    <Callout>
      <p>This link holds the work on the lesson, answers included. To send that to a teacher, use “Hand in”.</p>
      <CopyButton kind="link" label="Copy a link to the lesson alone" disabled={!lessonLink} text={() => lessonLink} />
    </Callout>
  {/if}
  {#if keyPlaces.length > 0}
    <Callout tone="bad">
      <strong>This may give away a key.</strong>
      <CodeText text="There is text that looks like one in {keyPlaces.slice(0, 5).join(', ')}." />
      Anyone with the link can read it.
    </Callout>
  {/if}
  {#if faults[0]}<Callout tone="warn"><CodeText text="The lesson is not ready. {faults[0]}" /></Callout>{/if}
  {#if needed.length > 0}
    <Callout tone="warn">
      <CodeText text="The prompt reads {listNames(needed)}, which will be missing unless ticked." />
    </Callout>
  {/if}
  {#if problem}
    <Callout tone="bad"><CodeText text={problem} /></Callout>
  {:else if long}
    <Callout tone="warn">
      This link has {count(link.length, 'character')}. Past {comfortableLinkLength.toLocaleString('en')}, chat and mail
      programs may cut it short. The archive is safer: drop it on this page to open it.
    </Callout>
  {/if}

  <fieldset>
    <legend class="caption">Included</legend>
    {#each parts ?? [] as part (part)}
      <label class={['row', { nested: part.inputs }]}>
        <input
          type="checkbox"
          checked={chosen.includes(part)}
          disabled={isRequired(part) || (part.inputs && filesLeftOut.includes(part.file))}
          onchange={(event) => ticks.set(part, event.currentTarget.checked)}
        />
        <span class="clipped">{part.inputs ? 'Its inputs' : part.file.path}</span>
        <span class="detail clipped muted small">{detail(part)}</span>
      </label>
      {#if part.text && isTicked(part)}
        <label class="row nested">
          <input
            type="checkbox"
            checked={textsAlone.has(part)}
            onchange={() => textsAlone.delete(part) || textsAlone.add(part)}
          />
          <span class="clipped">Only its text</span>
          <span class="detail clipped muted small">{count(part.text.length, 'character')}</span>
        </label>
      {/if}
    {/each}
    {#if run}
      <label class="row">
        <input type="checkbox" bind:checked={withRun} />
        <span>The run in the Reply tab</span>
        <span class="detail clipped muted small">as a recording</span>
      </label>
      <Extras {extras} ticked={tickedExtras} />
    {/if}
    {#if tuning || (shownSuite.record && !shownSuite.isGoing)}
      <label class="row">
        <input type="checkbox" bind:checked={withResults} />
        <span>{tuning ? 'The tuning' : 'The results in the Cases tab'}</span>
        <span class="detail clipped muted small">checked again when opened</span>
      </label>
      {#each results?.lines ?? [] as line, index (index)}<p class="nested muted small">{line}</p>{/each}
      <Extras extras={resultExtras} ticked={tickedExtras} />
    {/if}
    {#if lesson}
      <label class="row">
        <input type="checkbox" bind:checked={withLesson} />
        <span>The lesson that it belongs to</span>
      </label>
    {:else if isLesson}
      <p class="muted small">A lesson cannot be checked without its task, starter, checks and solution.</p>
    {/if}
    {#if Object.keys(later).length > 0}
      <label class="row">
        <input type="checkbox" bind:checked={withLater} />
        <span>Data from a newer Parlance</span>
        <span class="detail clipped muted small">{Object.keys(later).join(', ').slice(0, 200)}</span>
      </label>
    {/if}
  </fieldset>

  <div class="row">
    <p class="muted small">Your keys, settings and {recordings.length > 0 ? 'other ' : ''}runs are not included.</p>
    <Button
      disabled={included.length === 0 || (withResults && !results)}
      onclick={() => downloadArchive(bundle).catch(report)}
    >
      Download archive
    </Button>
  </div>

  <div class="room">
    <Fold summary="Everything in the link and the archive"><PlainText text={listingOf(bundle)} mono /></Fold>
    <Fold summary={shortLink ? 'QR code and short link' : 'QR code'}>
      {#if shortLink || link}<RoomLink link={shortLink ?? link} />{:else}<p class="muted">There is no link.</p>{/if}
      {#if shortLink && workspace.autosave.status !== 'untouched'}
        <p class="aside muted small">This opens the lesson itself, without your work.</p>
      {/if}
    </Fold>
    <Fold summary="Short link to a hosted archive"><HostedLink /></Fold>
    <Fold summary="Embed in a page">
      <div class="row">
        <p class="muted">
          A read-only view{isLesson || copied ? ' of the task and the starter' : ''}, for a course page or a blog.
        </p>
        <CopyButton
          kind="default"
          label="Copy embed code"
          disabled={!embedded}
          text={() => embedCode(embedded, workspace.name)}
        />
      </div>
    </Fold>
  </div>
</Dialog>

<style>
  .link > :first-child,
  .row > p {
    flex: 1;
  }

  .link input {
    font: var(--code-size) var(--mono);
  }

  .room {
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }

  .aside {
    padding: 8px 0;
    text-align: center;
  }

  fieldset {
    min-width: 0;
    margin: 4px 0 0;
    padding: 0;
    border: 0;
  }

  legend {
    padding: 0 0 4px;
  }

  fieldset :global(label) {
    min-height: 28px;
  }

  fieldset :global(label input) {
    flex: none;
    margin: 0;
  }

  fieldset :global(.nested) {
    padding-left: 21px;
  }

  fieldset :global(.detail) {
    flex: 1;
    text-align: right;
  }
</style>
