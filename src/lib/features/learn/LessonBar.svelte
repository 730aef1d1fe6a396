<!-- Keeps an open lesson checked, and in sight while another tab is shown. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import Hints from './Hints.svelte';
  import RunButton from './RunButton.svelte';
  import { adviceOn, nextCheck, tallyOf } from './standing.ts';

  lesson.watch();

  let open = $state(false);
  let spoken = $state('');
  const { result } = $derived(lesson);
  const next = $derived(result && nextCheck(result));
  const tally = $derived(result && !result.fault && tallyOf(result));
  const said = $derived.by(() => {
    if (result?.error) return `First mend the error on line ${result.error.line}.`;
    if (!next) return '';
    return runs.running && next.live?.inputs ? 'Waiting for the reply.' : adviceOn(next);
  });
  /** A file that the message names, while another is open. */
  const named = $derived(
    lesson.pathsToChange.find((path) => said.includes(`\`${path}\``) && path !== session.workspace.file?.path),
  );

  $effect(() => {
    // A half-typed line is an error, and is not to be read out as checks lost and won again.
    if (!result?.error) spoken = result?.passed ? 'Lesson passed.' : tally ? `${tally} checks pass.` : '';
  });
  $effect(() => {
    // The reply needs the room.
    if (runs.running) open = false;
  });
</script>

<p class="visually-hidden" role="status">{spoken}</p>
{#if tally && view.shownTab !== 'lesson'}
  <section aria-label="Lesson progress" class={{ passed: result?.passed }}>
    <div class="row">
      <span class={['pill', { ok: result?.passed }]}>{tally}</span>
      {#if result?.passed}
        <p><strong>Lesson passed</strong></p>
        <Button kind="link" onclick={() => view.show('lesson')}>Go on</Button>
      {:else}
        <p class="small"><CodeText text={said} /></p>
        {#if next}<RunButton check={next} />{/if}
        {#if named}<Button aria-label="Open {named}" onclick={() => compilation.open(named)}>Open</Button>{/if}
        <Button kind="plain" aria-expanded={open} onclick={() => (open = !open)}>
          Task <Icon name={open ? 'down' : 'right'} />
        </Button>
      {/if}
    </div>
    {#if open && !result?.passed}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="task stack" role="group" aria-label="Task" tabindex="0">
        <Markdown text={lesson.text.task} />
        <Hints />
      </div>
    {/if}
  </section>
{/if}

<style>
  section {
    flex: none;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  .passed {
    background: var(--ok-soft);
  }

  /* Its height stays the same as the message changes, so that the editor does not move under the cursor. */
  .row {
    height: 4.2em;
    padding: 0 16px;
  }

  .pill {
    align-self: center;
  }

  .row p {
    flex: 1;
    max-height: 100%;
    overflow: hidden;
    line-height: 1.3;
  }

  .row p :global(code) {
    font-size: 0.92em;
  }

  .task {
    max-height: 30dvh;
    padding: 0 16px 12px;
    overflow: auto;
  }

  @media (width < 800px) {
    section {
      border-bottom: 1px solid var(--line);
    }
  }
</style>
