<!-- Tells someone who came by a link what this page is. -->
<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import TutorialLink from '$lib/ui/TutorialLink.svelte';

  const { isLesson, stranger, autosave } = $derived(session.workspace);
  const opened = $derived(isLesson ? 'a lesson' : stranger ? 'a prompt that someone shared' : 'an example');
</script>

<!-- A phone needs the room once the person is at work. -->
{#if !view.narrow || autosave.status === 'untouched'}
  <aside class="row" aria-label="About this page">
    <p class="grows">
      <strong>This is {opened}, in Parlance:</strong> a playground that shows what a prompt sends, and checks the reply.
      {#if !view.narrow}Your edits stay in this browser.{/if}
      Nothing is sent until you run it. There is a <TutorialLink />.
    </p>
    <Button kind="quiet" aria-label="Hide this introduction" onclick={() => (session.isGuest = false)}>
      <Icon name="cross" />
    </Button>
  </aside>
{/if}

<style>
  aside {
    padding: 6px 10px 6px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-faint);
    font-size: 13px;
  }
</style>
