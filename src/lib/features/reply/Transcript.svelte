<!-- The turns of a conversation before its last reply. -->
<script lang="ts">
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Markdown from '$lib/ui/markdown/Markdown.svelte';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import Composer from './Composer.svelte';
  import { regenerate, rephrase } from './conversation.ts';
  import { shown } from './shown.svelte.ts';

  const turnsAtOnce = 20;
  let drawn = $state(turnsAtOnce);
  let edited = $state<{ index: number; text: string }>();

  const first = $derived(Math.max(0, shown.turns.length - drawn));
</script>

{#if first > 0}<Button kind="link" onclick={() => (drawn += turnsAtOnce)}>Show earlier turns</Button>{/if}
<ol class="bare-list stack" aria-label="Conversation">
  {#each shown.turns.slice(first) as { role, text }, offset (first + offset)}
    {const index = $derived(first + offset)}
    <li>
      {#if edited?.index === index}
        <Composer
          label="Your turn"
          bind:text={edited.text}
          onsend={() => rephrase(index, edited!.text)}
          oncancel={() => (edited = undefined)}
        />
      {:else if role === 'user'}
        <div class="said"><span class="visually-hidden">You:</span><PlainText {text} /></div>
        <p class="mine small">
          <Button kind="quiet" disabled={runs.running} onclick={() => (edited = { index, text })}>
            Edit this turn
          </Button>
        </p>
      {:else}
        {#if /^\s*[[{]/.test(text)}<PlainText {text} mono />{:else}<Markdown {text} />{/if}
        <p class="small">
          <Button kind="quiet" disabled={runs.running} onclick={() => regenerate(index)}>Regenerate from here</Button>
        </p>
      {/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    gap: 4px;
  }

  .said {
    width: fit-content;
    max-width: 88%;
    margin-left: auto;
    padding: 8px 12px;
    border-radius: 9px;
    background: var(--accent-faint);
  }

  .mine {
    text-align: right;
  }
</style>
