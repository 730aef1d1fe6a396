<script lang="ts" module>
  /** The learner who was looked at last. It outlasts the dialog, so that the teacher comes back to the same row. */
  let lastSeen = $state<string>();
</script>

<script lang="ts">
  import { classroom } from '$lib/state/lessons/classroom.svelte.ts';
  import { markOf } from '$lib/state/lessons/copies.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { downloadText } from '$lib/ui/download.ts';
  import { count } from '$lib/ui/format.ts';
  import { untrack } from 'svelte';
  import type { Arrival } from '../../../bundle/hand-ins.ts';
  import { lessonPaths } from '../../../core/records/lesson-paths.ts';
  import { valueText } from '../../../runtime/value-text.ts';
  import type { AnswerKey } from './answer-keys.ts';
  import ClassTable from './ClassTable.svelte';
  import LearnerPage from './LearnerPage.svelte';
  import { marker } from './marker.svelte.ts';
  import { ownLessons } from './own-lessons.ts';
  import { recordedNote, recordsOf, standingOf, type StandingOf } from './standing.ts';
  import { tableOf, type Entry, type Learner } from './table.ts';

  let { onclose }: { onclose: () => void } = $props();
  let picker: HTMLInputElement;
  let keys = $state.raw<AnswerKey[]>();
  let chosen = $state<string>();
  let removed = $state.raw<Arrival[]>([]);

  const table = $derived(tableOf(keys ? classroom.arrivals : [], keys ?? []));
  const learner = $derived(table.learners.find(({ id }) => id === chosen));
  const entries = $derived(table.learners.flatMap(({ entries }) => [...entries.values()].flat()));
  const standing: StandingOf = (entry) => {
    const lesson = entry.column.key?.lesson;
    return standingOf(entry, lesson && marker.resultOf({ work: entry.work, lesson }));
  };
  const standings = $derived(entries.map(standing));
  const unchecked = $derived(standings.filter(({ status }) => status === 'checking').length);
  const isBusy = $derived(!keys || classroom.unread > 0 || unchecked > 0);
  const missing = $derived(table.columns.filter(({ key }) => !key).map(({ title }) => `“${title}”`));
  const summary = $derived(
    [
      count(table.learners.length, 'learner'),
      table.unread.length > 0 && `${table.unread.length} not read`,
      classroom.repeats > 0 && `${count(classroom.repeats, 'duplicate')} left out`,
    ]
      .filter(Boolean)
      .join(', '),
  );

  $effect(() => {
    if (!session.ready) return;
    untrack(() => Promise.all([ownLessons(session.workspace), classroom.refresh()])).then(
      ([found]) => (keys = found),
      (error) => notices.fail('Your lessons could not be read.', error),
    );
  });

  $effect(() => {
    const jobs = entries.flatMap(({ work, column: { key } }) => (key ? { work, lesson: key.lesson } : []));
    untrack(() => void marker.want(jobs));
  });

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    if (!text?.trim()) return;
    event.preventDefault();
    void classroom.add(classroom.pasted(text));
  }

  /** A phone's keyboard types what is on the clipboard, and sends no paste. */
  function takeTyped({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    if (field.value.trim()) void classroom.add(classroom.pasted(field.value));
    field.value = '';
  }

  function takePicked(): void {
    void classroom.add([...(picker.files ?? [])].map((file) => ({ path: file.name, file })));
    picker.value = '';
  }

  /** With the teacher's lesson beside it, and never the learner's. */
  async function open({ name }: Learner, { work, column }: Entry): Promise<void> {
    const { files, inputs, replies } = work;
    const mark = column.key && markOf(column.key.lesson);
    const marks = { ...(mark && { lesson: mark }), handIn: { learner: name, replies: replies ?? [] } };
    onclose();
    await session.openBundle({
      parlance: 1,
      name: `${name}: ${column.title}`,
      open: lessonPaths.starter,
      files,
      inputs,
      ...marks,
    });
  }

  function remove(arrivals: Arrival[]): void {
    removed = arrivals;
    void classroom.remove(arrivals);
  }

  function undo(): void {
    void classroom.admit(removed);
    removed = [];
  }
</script>

<svelte:document onpaste={paste} />

<Dialog title={learner?.name ?? 'Class table'} wide {onclose}>
  <input type="file" multiple hidden bind:this={picker} onchange={takePicked} />
  {#if learner}
    <p>
      <Button kind="link" onclick={() => (chosen = undefined)} {@attach (button: HTMLElement) => button.focus()}>
        ← All learners
      </Button>
    </p>
    <LearnerPage {learner} {standing} onopen={(entry) => open(learner, entry)} />
  {:else}
    <div class={['add row', { broad: table.columns.length > 4 }]}>
      <input
        class="grows"
        aria-label="Links to hand-ins"
        placeholder="Paste links here"
        autocomplete="off"
        onchange={takeTyped}
      />
      <Button onclick={() => picker.click()}>Choose files…</Button>
    </div>
    {#if classroom.arrivals.length === 0 && !isBusy}
      <div class="empty-tab">
        <h3>No hand-ins yet</h3>
        <p class="muted">
          Learners press “Hand in” in the Lesson tab, and send you a link or a file. Drop or paste them all here, and
          their checks are run again with your copy of each lesson.
        </p>
      </div>
    {:else}
      <p>
        <span role="status">{isBusy ? 'Checking…' : `${summary}.`}</span>
        {#if isBusy}<span class="muted">{classroom.unread + unchecked} to go</span>
        {:else if marker.hasGivenUp}<Button kind="link" onclick={() => marker.retry()}>
            Try the unchecked again
          </Button>{/if}
      </p>
      {#if missing.length > 0}
        <Callout tone="warn">
          You do not have {missing.slice(0, 3).join(', ')}{missing.length > 3 ? ' and others' : ''}, so those results
          are only as reported. Open the lesson's link or archive in this tab, and come back here.
        </Callout>
      {/if}
      {#if classroom.unsaved.length > 0}
        <Callout tone="bad">
          This browser could not store {count(classroom.unsaved.length, 'hand-in')}. Export the table before you close
          this tab.
        </Callout>
      {/if}
      <ClassTable {table} {standing} returnTo={lastSeen} onchoose={({ id }) => (chosen = lastSeen = id)} />
      <p class="muted small">
        A cell counts the checks that pass here. Choose a name for the reasons and the work.
        {#if standings.some(({ isRecorded }) => isRecorded)}* {recordedNote}{/if}
        {#if !session.inMemory}The table, with its names and work, stays in this browser until you clear it.{/if}
      </p>
    {/if}
  {/if}
  {#snippet footer()}
    {#if learner}
      <Button onclick={() => remove(learner.arrivals)}>Remove from the table</Button>
    {:else}
      {#if removed.length > 0}<Button kind="link" onclick={undo}>
          Put back {count(removed.length, 'hand-in')}
        </Button>{/if}
      <Button disabled={classroom.arrivals.length === 0} onclick={() => remove(classroom.arrivals)}>Clear</Button>
      <Button
        kind="primary"
        disabled={isBusy || classroom.arrivals.length === 0}
        onclick={() => downloadText('class', 'csv', valueText(recordsOf(table, standing), 'csv'))}
      >
        Export CSV
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  :global(dialog[open].wide):has(.broad) {
    width: calc(1240px * var(--zoom, 1));
  }
</style>
