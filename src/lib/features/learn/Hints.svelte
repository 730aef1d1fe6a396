<!-- One hint at a time. -->
<script lang="ts">
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import { tick } from 'svelte';

  const { hints } = $derived(lesson.text);
  let list = $state<HTMLElement>();

  async function reveal(): Promise<void> {
    lesson.hintsShown++;
    await tick();
    // The button goes with the last hint, and a screen reader has the new one to read.
    (list?.lastElementChild as HTMLElement | null)?.focus();
  }
</script>

{#if lesson.hintsShown}
  <ol class="bare-list stack" aria-label="Hints" bind:this={list}>
    {#each hints.slice(0, lesson.hintsShown) as hint, index (index)}
      <li tabindex="-1">
        <p class="caption">Hint {index + 1} of {hints.length}</p>
        <Markdown text={hint} />
      </li>
    {/each}
  </ol>
{/if}
{#if lesson.hintsShown < hints.length}
  <div><Button onclick={reveal}>{lesson.hintsShown ? 'Another hint' : 'Show a hint'}</Button></div>
{/if}

<style>
  li {
    padding: 10px 12px;
    border-radius: 9px;
    background: var(--panel);
  }
</style>
