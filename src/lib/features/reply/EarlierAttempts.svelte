<script lang="ts">
  import { modelLabel } from '$lib/state/models/models.svelte.ts';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count, duration } from '$lib/ui/format.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import type { Attempt } from '../../../core/records/summary.ts';
  import Problems from './checks/Problems.svelte';
  import { failedChecks, failureLabel } from './verdict.ts';

  /** All of a run's, of which the last is shown elsewhere. */
  let { attempts: all }: { attempts: Attempt[] } = $props();

  /** A supplied run may claim any number. */
  const mostListed = 200;

  const attempts = $derived(all.slice(0, -1));
  const summary = $derived.by(() => {
    const repairs = all.filter(({ request }) => request.why === 'repair').length;
    const check = attempts.findLast(({ check }) => check)?.check;
    const error = attempts.at(-1)?.reply?.error;
    const reason = check ? failedChecks(check).label : error && failureLabel(error.code);
    const what =
      repairs === 1 ? 'One repair' : repairs ? count(repairs, 'repair') : count(attempts.length, 'earlier attempt');
    return reason ? `${what}: ${reason[0]?.toLowerCase()}${reason.slice(1)}` : what;
  });
</script>

<Fold {summary}>
  <ol class="bare-list ruled">
    {#each attempts.slice(0, mostListed) as { request, reply, check } (request.call)}
      <li class="stack">
        <p class="muted small">{modelLabel(request.model)}{reply ? ` · ${duration(reply.ms - request.ms)}` : ''}</p>
        {#if reply?.error}<p><CodeText text={reply.error.message} /></p>{/if}
        {#if check}<Problems findings={check} />{/if}
        {#if reply?.text}<Fold summary={check ? 'The reply as it came' : 'What had arrived'}>
            <PlainText text={reply.text} mono />
          </Fold>{/if}
      </li>
    {/each}
  </ol>
</Fold>

<style>
  ol {
    border: 1px solid var(--line);
    border-radius: 9px;
  }

  li {
    gap: 6px;
    padding: 8px 12px;
    overflow-wrap: anywhere;
  }
</style>
