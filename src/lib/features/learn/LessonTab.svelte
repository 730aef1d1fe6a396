<script lang="ts">
  import { lesson } from '$lib/state/lessons/lesson.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Callout from '$lib/ui/Callout.svelte';
  import AuthorView from './AuthorView.svelte';
  import LearnerView from './LearnerView.svelte';
</script>

{#key session.workspace}
  <div class="stack" {@attach (node) => node.parentElement?.scrollTo(0, 0)}>
    {#if lesson.source}
      <LearnerView source={lesson.source} />
    {:else if lesson.isCopy}
      <Callout tone="bad">This work is for a lesson that is unknown here. If it is a new one, reload the page.</Callout>
    {:else}
      <AuthorView />
    {/if}
  </div>
{/key}

<style>
  div {
    max-width: 52em;
    padding: 16px 16px 32px;
    overflow-wrap: anywhere;
  }
</style>
