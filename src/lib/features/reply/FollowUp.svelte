<!-- The box for the next turn. It stays while a reply arrives, and so keeps the focus. -->
<script lang="ts" module>
  /** The panel may be rebuilt between turns, as for a pasted reply. */
  let wantsFocus = false;
</script>

<script lang="ts">
  import type { RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { unsent, type Unsent } from '$lib/state/runs/unsent.ts';
  import Composer from './Composer.svelte';
  import { followUp } from './conversation.ts';
  import { shown } from './shown.svelte.ts';

  let { entry }: { entry: RunEntry } = $props();

  const draft = $derived(unsent('followUp'));
  const isConversation = $derived(shown.turns.length > 0);
  const isOffered = $derived(
    entry.standing === 'live' ? isConversation : shown.hasReply && ['kept', 'supplied'].includes(entry.standing),
  );
  let box = $state<HTMLElement>();

  const focus = (): void => box?.querySelector('textarea')?.focus({ preventScroll: true });

  async function send(): Promise<void> {
    const [typed, said]: [Unsent, string] = [draft, draft.text];
    focus();
    wantsFocus = true;
    // A run that was not started, for want of a model, must not cost the person their text.
    await followUp(said.trim(), () => typed.text === said && typed.forget());
    wantsFocus = false;
  }

  $effect(() => {
    if (box && wantsFocus && document.activeElement === document.body) focus();
  });
</script>

{#if isOffered}
  <div class={{ docked: isConversation }} bind:this={box}>
    <Composer label="Follow up" bind:text={draft.text} onsend={send} />
    {#if draft.text && shown.check}<p class="muted small">Its reply must pass the same checks.</p>{/if}
  </div>
{/if}

<style>
  .docked {
    position: sticky;
    bottom: 0;
    margin: auto 0 -16px;
    padding: 8px 0 16px;
    background: var(--bg);
  }
</style>
