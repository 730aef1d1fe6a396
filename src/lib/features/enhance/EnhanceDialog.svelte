<!-- The changes that Enhance would make to the open prompt, each with its reason and its switch. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { accept, compare } from '$lib/state/workspace/proposals.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { domains } from '../../../assist/enhance/domains.ts';
  import type { Choices, Enhanced } from '../../../assist/enhance/enhance.ts';
  import { taskKinds } from '../../../assist/enhance/kinds.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { job } = compilation;
  let choices = $state.raw<Choices>({});
  let latest = $state.raw<{ choices: Choices; enhanced: Enhanced }>();
  let problem = $state(job ? '' : 'This workspace has no prompt.');

  const enhanced = $derived(latest?.enhanced);
  const changes = $derived(enhanced?.changes ?? []);
  const isChanged = $derived(changes.some(({ applied }) => applied));
  const files = $derived(
    job && enhanced && isChanged ? compare([{ path: job.path, after: enhanced.source, basis: job.source }]) : [],
  );
  /** Accept must not take the result of a choice that has since been changed. */
  const isReady = $derived(isChanged && latest?.choices === choices);

  $effect(() => {
    const asked = choices;
    if (!job) return;
    compiler.ask('enhance', job, asked).then(
      (enhanced) => asked === choices && (latest = { choices: asked, enhanced }),
      (error: Error) => (problem = error.message),
    );
  });

  function overrule(key: 'domain' | 'task', value: string): void {
    const apply = { ...choices.apply, [key === 'domain' ? 'context' : 'task']: undefined };
    choices = { ...choices, [key]: value || null, apply };
  }
</script>

{#snippet choice(label: string, key: 'domain' | 'task', options: readonly string[])}
  <label>
    {label}
    <select
      value={(key in choices ? choices : enhanced)?.[key] ?? ''}
      onchange={(event) => overrule(key, event.currentTarget.value)}
    >
      <option value="">none</option>
      {#each options as option (option)}<option>{option}</option>{/each}
    </select>
  </label>
{/snippet}

<Dialog title="Enhance" {onclose} wide>
  {#if problem || enhanced?.refusal}
    <Callout tone={problem ? 'bad' : 'warn'}><CodeText text={problem || enhanced?.refusal || ''} /></Callout>
  {:else if !enhanced}
    <p class="muted">Reading the prompt…</p>
  {:else}
    <div class="fields">
      {@render choice('Domain', 'domain', domains)}
      {@render choice('Kind of task', 'task', taskKinds)}
    </div>
    {#each enhanced.hints as hint (hint)}<Callout tone="warn"><CodeText text={hint} /></Callout>{/each}
    {#if changes.length}
      <ul class="bare-list" aria-label="Changes">
        {#each changes as { id, title, reason, applied } (id)}
          <li>
            <label>
              <input
                type="checkbox"
                checked={choices.apply?.[id] ?? applied}
                aria-labelledby="change-{id}"
                aria-describedby="reason-{id}"
                onchange={({ currentTarget }) =>
                  (choices = { ...choices, apply: { ...choices.apply, [id]: currentTarget.checked } })}
              />
              <span id="change-{id}">{title}</span>
              <span id="reason-{id}" class="reason muted small"><CodeText text={reason} /></span>
            </label>
          </li>
        {/each}
      </ul>
    {/if}
    {#if isChanged}
      <Proposed {files} reasons={enhanced.notes} />
    {:else}
      <p class="muted">{changes.length ? 'No change is ticked.' : 'Enhance finds nothing to change here.'}</p>
    {/if}
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>{isChanged ? 'Reject' : 'Cancel'}</Button>
    <Button kind="primary" disabled={!isReady} onclick={() => accept(files, enhanced?.inputs) && onclose()}>
      {files[0]?.isStale ? 'Accept anyway' : 'Accept'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    max-width: 400px;
  }

  li label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0 8px;
    align-items: center;
    padding: 3px 0;
    cursor: pointer;
    overflow-wrap: anywhere;
  }

  .reason {
    grid-column: 2;
  }

  .reason :global(code) {
    font-size: inherit;
  }
</style>
