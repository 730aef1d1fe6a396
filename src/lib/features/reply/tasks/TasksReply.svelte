<!-- A run of tasks: its result, and how each task fared. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { canResume } from '$lib/state/runs/resume.ts';
  import { isRunGrounded, runs, type RunEntry } from '$lib/state/runs/runs.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon, { type IconName } from '$lib/ui/Icon.svelte';
  import Code from '$lib/ui/markdown/Code.svelte';
  import { ownAttempts } from '../../../../core/records/summary.ts';
  import { passesOf, type Pass } from '../../../../core/records/tasks.ts';
  import Problems from '../checks/Problems.svelte';
  import Mark from '../Mark.svelte';
  import { shown } from '../shown.svelte.ts';
  import ValueView from '../value/ValueView.svelte';
  import GroundedAnswer from './GroundedAnswer.svelte';

  let { entry }: { entry: RunEntry } = $props();

  const mostListed = 100;
  const endings: Record<string, [string, IconName]> = {
    ok: ['', 'check'],
    earlier: ['kept from the run before', 'check'],
    person: ['as you edited it', 'check'],
    failed: ['failed', 'cross'],
    skipped: ['skipped', 'dash'],
    stopped: ['stopped', 'dash'],
  };

  const passes = $derived(passesOf(entry.run?.events ?? []));
  const latest = $derived([...new Map(passes.map((pass) => [pass.id, pass])).values()]);
  const { result, form } = $derived(shown);
  const { error } = $derived(entry.summary);
  const isOpenFile = $derived(entry.path === compilation.job?.path);
  /** The checks of the reply that is the result, or that failed the run, where there is one such reply. */
  const findings = $derived.by(() => {
    const written = JSON.stringify(result);
    const source = passes.findLast(({ end }) =>
      error ? end?.status === 'failed' : JSON.stringify(end?.value) === written,
    );
    const events = source?.events.map((event) => ({ ...event, scope: event.scope.slice(1) })) ?? [];
    return ownAttempts(events).at(-1)?.check;
  });

  function remarkOn(pass: Pass): string {
    const { id, end, items } = pass;
    const times = passes.filter((other) => other.id === id && other.events[0]?.type === 'start').length;
    const ending = end ? endings[end.from ?? end.status]![0] : entry.standing === 'live' ? '' : 'interrupted';
    return [items && !end && `${items.ends.size} of ${items.total}`, times > 1 && `${times} times`, ending]
      .filter(Boolean)
      .join(', ');
  }

  function showTask(id: string): void {
    view.task = id;
    view.show('flow');
  }
</script>

{#if result !== undefined}
  <article aria-label="Reply value">
    {#snippet formatted()}
      <ValueView
        value={result}
        reply=""
        findings={findings ?? (typeof result === 'string' ? { form: 'text', fixes: [], problems: [] } : undefined)}
      />
    {/snippet}
    {#if form !== 'formatted'}
      <Code text={shown.text} language={form} />
    {:else if isRunGrounded()}
      <GroundedAnswer isText={typeof result === 'string'}>{@render formatted()}</GroundedAnswer>
    {:else}
      {@render formatted()}
    {/if}
  </article>
{:else if error && findings?.problems.length}
  <Problems {findings} />
{/if}

<ul class="bare-list" aria-label="Tasks">
  {#each latest.slice(0, mostListed) as pass (pass.id)}
    {const { id, end } = $derived(pass)}
    <li class={['row', end?.status]}>
      {#if end || entry.standing !== 'live'}
        <Icon name={endings[end?.status ?? 'stopped']![1]} />
      {:else}
        <Mark verdict={{ label: '', tone: 'busy' }} />
      {/if}
      {#if isOpenFile}<Button kind="link" onclick={() => showTask(id)}>{id}</Button>{:else}{id}{/if}
      <span class="muted small">{remarkOn(pass)}</span>
    </li>
  {/each}
</ul>

{#if entry.standing === 'kept' && isOpenFile}
  <div class="row">
    {#if canResume(entry)}
      <Button disabled={runs.running} onclick={() => runs.start({ resume: entry.run })}>Resume</Button>
    {/if}
    {#if !entry.summary.cached}
      <Button disabled={runs.running} onclick={() => runs.start({ fresh: true })}>Run all afresh</Button>
    {/if}
  </div>
{/if}

<style>
  ul {
    display: grid;
    gap: 4px;
  }

  .ok {
    color: var(--ok);
  }

  .failed {
    color: var(--bad);
  }
</style>
