<script lang="ts">
  import type { Cap } from '../../core/records/settings.ts';
  import Button from './Button.svelte';
  import Callout from './Callout.svelte';
  import { count } from './format.ts';

  interface Props {
    cap: Cap;
    spent: Cap;
    next: Cap;
    answer: (goOn: boolean) => void;
  }

  let { cap, spent, next, answer }: Props = $props();
</script>

<Callout tone="warn">
  <p role="alert">
    Paused at your cap of {count(cap.calls, 'call')} or {count(cap.tokens, 'token')}.
    {#if spent.calls > 0}This run has made {count(spent.calls, 'call')} and used {count(spent.tokens, 'token')}.{/if}
    {#if next.calls > 1}
      The next list needs {count(next.calls, 'call')} and about {count(next.tokens, 'token')}.
    {:else}
      The next call sends about {count(next.tokens, 'token')}.
    {/if}
  </p>
  <div class="row">
    <Button kind="primary" onclick={() => answer(true)}>Go on</Button>
    <Button onclick={() => answer(false)}>End here</Button>
  </div>
</Callout>

<style>
  div {
    margin-top: 10px;
  }
</style>
