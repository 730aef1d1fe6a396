<!-- The one way in to templates, Enhance, Draft and Tune. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { isSourceError } from '../../../core/base/diagnostic.ts';
  import { offersFor, type Offer, type PromptFacts } from './offers.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  async function readPrompt(): Promise<PromptFacts | undefined> {
    const compiled = await compilation.settled();
    const { job } = compilation;
    if (!job?.source.trim() || !compiled) return undefined;
    const [{ changes }, routing] = await Promise.all([compiler.ask('enhance', job, {}), compiler.ask('route', job)]);
    return {
      hasErrors: compiled.diagnostics.some(isSourceError),
      cases: compiled.caseCount,
      changes: changes.filter(({ applied }) => applied).length,
      template: routing?.template ?? undefined,
    };
  }

  function open(dialog: Offer['dialog'], facts: PromptFacts | undefined): void {
    if (dialog === 'templates') view.ask(dialog, { name: facts?.template });
    else if (dialog === 'draft') view.ask(dialog, { isChange: !!facts });
    else view.ask(dialog);
  }
</script>

<Dialog title="Improve the prompt" {onclose}>
  {#await readPrompt()}
    <p class="muted">Reading the prompt…</p>
  {:then facts}
    {const { offers, note } = offersFor(facts)}
    <ul class="bare-list stack">
      {#each offers as { dialog, title, about } (dialog)}
        <li>
          <button
            class="card"
            aria-labelledby="{id}-{dialog}"
            aria-describedby="{id}-{dialog}-about"
            onclick={() => open(dialog, facts)}
          >
            <strong id="{id}-{dialog}">{title}</strong>
            <span id="{id}-{dialog}-about" class="muted">{about}</span>
          </button>
        </li>
      {/each}
    </ul>
    <p class="muted small">{note} You see each change before it is made.</p>
  {:catch error}
    <p role="alert">The prompt could not be read. {error.message}</p>
  {/await}
</Dialog>

<style>
  ul {
    gap: 8px;
  }

  button {
    display: grid;
    width: 100%;
    padding: 10px 14px;
    text-align: left;
  }

  button:hover {
    background: var(--accent-faint);
  }

  strong {
    color: var(--accent);
  }
</style>
