<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';
  import type { LearnerProgress } from './standing.ts';

  let { standing }: { standing: LearnerProgress } = $props();
  const { status, passed, total, isRecorded, doubts } = $derived(standing);
</script>

<span class={status}>
  {#if status === 'checking'}
    <span aria-hidden="true">…</span><span class="visually-hidden">Being checked</span>
  {:else if status === 'unchecked'}
    <Icon name="warn" /> Not checked
  {:else}
    {#if status === 'passed'}<Icon name="check" />{/if}
    {passed}/{total}{#if isRecorded}<span aria-hidden="true">*</span><span class="visually-hidden">
        , from a recording
      </span>{/if}
    {#if status === 'reported'}reported{/if}
    {#if doubts.length > 0}<span class="unchecked"><Icon name="warn" /></span><span class="visually-hidden">
        {doubts.join(' ')}
      </span>{/if}
  {/if}
</span>

<style>
  span {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .passed {
    color: var(--ok);
    font-weight: 600;
  }

  .checking,
  .reported {
    color: var(--muted);
  }

  .unchecked {
    color: var(--warn);
  }
</style>
