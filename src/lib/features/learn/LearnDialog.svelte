<script lang="ts">
  import { listCopies } from '$lib/state/lessons/copies.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import type { WorkspaceRow } from '$lib/storage/rows.ts';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import TutorialLink from '$lib/ui/TutorialLink.svelte';
  import { builtinLesson, lessons } from '../../../content/lessons.ts';
  import { titleOfLesson } from '../../../core/records/lesson.ts';
  import { openLesson } from './actions.ts';

  let { onclose }: { onclose: () => void } = $props();

  let copies = $state.raw<ReadonlyMap<string, WorkspaceRow>>();
  const passedCount = $derived(lessons.filter(({ id }) => copies?.get(id)?.passed).length);
  const others = $derived([...(copies ?? [])].flatMap(([id, row]) => (builtinLesson(id) ? [] : row)));

  session.workspace.autosave
    .flush()
    .then(listCopies)
    .then((found) => (copies = found))
    .catch((error) => notices.fail('Your progress could not be read.', error));

  function choose(open: () => Promise<void>): void {
    onclose();
    void open();
  }
</script>

{#snippet standing(copy: WorkspaceRow | undefined)}
  {#if copy?.passed}
    <span class="pill ok"><Icon name="check" /> Passed</span>
  {:else if copy}
    <span class="pill">Begun</span>
  {/if}
{/snippet}

<Dialog title="Learn" {onclose}>
  <p class="muted">
    Short lessons, checked as you type. None needs a key.
    {#if passedCount}You have passed {passedCount} of {lessons.length}.{:else}For a tour of the whole page, take the <TutorialLink
      />.{/if}
  </p>
  <ol class="bare-list" aria-label="Lessons">
    {#each lessons as each (each.id)}
      <li>
        <button type="button" class="side-item" onclick={() => choose(() => openLesson(each.id))}>
          <span class="number muted">{each.id}</span>
          <span class="words">
            <strong>{titleOfLesson(each)}</strong>
            <span class="muted small">
              {each.about} · {each.minutes} min{each.calls ? ' · with a model or any chat' : ''}
            </span>
          </span>
          {@render standing(copies?.get(each.id))}
        </button>
      </li>
    {/each}
  </ol>
  {#if others.length}
    <h3 class="caption">Handed out to you</h3>
    <ul class="bare-list" aria-label="Handed out to you">
      {#each others as row (row.id)}
        <li>
          <button type="button" class="side-item" onclick={() => choose(() => session.open(row.id))}>
            <strong class="clipped">{row.name}</strong>
            {@render standing(row)}
          </button>
        </li>
      {/each}
    </ul>
  {/if}
</Dialog>

<style>
  .bare-list {
    margin: 0 -8px;
  }

  button {
    gap: 12px;
    padding-block: 6px;
  }

  button.side-item:hover {
    background: var(--panel);
  }

  .number {
    flex: none;
    width: 1.3em;
    text-align: right;
  }

  .words {
    display: grid;
    flex: 1;
  }

  strong {
    font-weight: 500;
  }

  .pill {
    align-self: center;
  }
</style>
