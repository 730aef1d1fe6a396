<!-- A model at work, or the person carrying its prompt by hand. -->
<script lang="ts">
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import Bar from '$lib/ui/Bar.svelte';
  import CapQuestion from '$lib/ui/CapQuestion.svelte';
  import { count } from '$lib/ui/format.ts';
  import PasteReply from '$lib/ui/PasteReply.svelte';
  import type { Asking } from './asking.svelte.ts';

  let { asking }: { asking: Asking } = $props();
  const { progress } = $derived(asking);
  const question = $derived(asking.live?.question);
</script>

{#if progress}
  <p role="status">
    {modelLabel(models.choice?.model ?? '')}: {progress.done} of {count(progress.total, 'call')} done, {count(
      progress.found,
      'term',
    )} found.
    {#if asking.live?.wait}A call failed, and will be sent again.{/if}
  </p>
  <div><Bar share={progress.done / progress.total} /></div>
{/if}
{#if question?.about === 'reply'}
  {#key question}<PasteReply {...question} />{/key}
{:else if question?.about === 'cap'}
  <CapQuestion cap={models.cap} {...question} />
{/if}
