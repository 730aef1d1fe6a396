<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import { builtinLesson, lessons } from '../../../content/lessons.ts';
  import type { Lesson } from '../../../core/records/lesson.ts';
  import { editAsAuthor, reset } from './actions.ts';
  import Checks from './Checks.svelte';
  import CopyNote from './CopyNote.svelte';
  import Hints from './Hints.svelte';
  import NextLesson from './NextLesson.svelte';
  import Solution from './Solution.svelte';
  import { tallyOf } from './standing.ts';

  let { source }: { source: Lesson } = $props();

  const { text, result } = $derived(lesson);
  const builtin = $derived(builtinLesson(source.id));
  const isHandedIn = $derived(lesson.copyKind === 'handed-in');
  /** The files that a learner is to change, and cannot see now. */
  const outOfSight = $derived(
    lesson.pathsToChange.filter((path) => view.narrow || path !== session.workspace.file?.path),
  );
  const more = $derived([
    { label: 'All lessons', run: () => view.ask('learn') },
    { label: 'Edit a copy as its author', run: () => editAsAuthor(source) },
  ]);
</script>

<header>
  <div>
    {#if builtin}<p class="caption">Lesson {source.id} of {lessons.length} · {builtin.minutes} minutes</p>{/if}
    <h2>{text.title}</h2>
  </div>
  <Menu name="More about this lesson" items={more} />
</header>
<CopyNote {source} />
{#if result?.passed}
  <div class="passed" {@attach (node) => node.closest('[role=tabpanel]')?.scrollTo(0, 0)}>
    <h3><Icon name="check" /> Lesson passed</h3>
    {#if text.afterwards}<Markdown text={text.afterwards} />{/if}
    {#if builtin && !isHandedIn}<div><NextLesson kind="primary" /></div>{/if}
  </div>
{/if}
<Markdown text={text.task} />
{#if outOfSight.length}
  <div class="row wraps">
    {#each outOfSight as path (path)}
      <Button onclick={() => compilation.open(path)}>Edit {path}</Button>
    {/each}
  </div>
{/if}

{#if result?.fault}
  <Callout tone="bad">This lesson cannot be checked. Tell its author: <CodeText text={result.fault} /></Callout>
{:else if result}
  <h3 class="caption">Checks · {tallyOf(result)}</h3>
  <Checks name="Checks" {result} isOwn />
{/if}

{#if !result?.passed}<Hints />{/if}
<Solution lesson={source} />
<div class="row wraps">
  {#if isHandedIn}
    <Button onclick={() => view.ask('class')}>Back to the class</Button>
  {:else}
    {#if builtin && !result?.passed}<NextLesson />{/if}
    {#if lesson.copyKind !== 'shared'}<Button onclick={() => view.ask('handIn')}>Hand in</Button>{/if}
    <Button kind="quiet" onclick={() => reset(source)}>Reset lesson</Button>
  {/if}
</div>

<style>
  header {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 12px;
  }

  h2 {
    font-size: 1.3em;
  }

  .passed {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 12px 16px;
    border-radius: 9px;
    background: var(--ok-soft);
  }

  .passed h3 {
    color: var(--ok);
  }
</style>
