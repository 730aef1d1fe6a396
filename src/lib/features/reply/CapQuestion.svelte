<script lang="ts">
  import { models } from '$lib/state/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import { count } from '$lib/ui/format.ts';
  import type { Cap } from '../../../core/records/settings.ts';

  let { spent, nextTokens, onanswer }: { spent: Cap; nextTokens: number; onanswer: (goOn: boolean) => void } = $props();
</script>

<Callout tone="warn">
  <p role="alert">
    Paused at your cap of {count(models.cap.calls, 'call')} or {count(models.cap.tokens, 'token')}.
    {#if spent.calls > 0}This run has made {count(spent.calls, 'call')} and used {count(spent.tokens, 'token')}.{/if}
    The next call sends about {count(nextTokens, 'token')}.
  </p>
  <div class="row">
    <Button kind="primary" onclick={() => onanswer(true)}>Go on</Button>
    <Button onclick={() => onanswer(false)}>End here</Button>
  </div>
</Callout>

<style>
  div {
    margin-top: 10px;
  }
</style>
