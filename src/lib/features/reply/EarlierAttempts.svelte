<script lang="ts">
  import { modelLabel } from '$lib/state/models.svelte.ts';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { duration } from '$lib/ui/figures.ts';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import type { Attempt } from '../../../core/records/summary.ts';
  import { failureLabel } from './verdict.ts';

  let { attempts }: { attempts: Attempt[] } = $props();

  /** A supplied run may claim any number. */
  const mostListed = 200;

  const lastError = $derived(attempts.at(-1)?.reply?.error);
  const reason = $derived(lastError ? `: ${failureLabel(lastError.code).toLowerCase()}` : '');
</script>

<Fold summary="{count(attempts.length, 'earlier attempt')}{reason}">
  <ol>
    {#each attempts.slice(0, mostListed) as { request, reply } (request.call)}
      <li>
        <p class="muted small">{modelLabel(request.model)}{reply ? ` · ${duration(reply.ms - request.ms)}` : ''}</p>
        {#if reply?.error}<p><CodeText text={reply.error.message} /></p>{/if}
        {#if reply?.text}<Fold summary="What had arrived"><PlainText text={reply.text} mono /></Fold>{/if}
      </li>
    {/each}
  </ol>
</Fold>

<style>
  ol {
    margin: 0;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 9px;
    list-style: none;
  }

  li {
    padding: 8px 12px;
    overflow-wrap: anywhere;
  }

  li + li {
    border-top: 1px solid var(--line);
  }
</style>
