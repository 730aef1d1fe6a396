<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { firstExample } from '../../../content/examples.ts';
  import CodeBlock from './CodeBlock.svelte';
  import ExactRequest from './ExactRequest.svelte';
  import Messages from './Messages.svelte';
  import { promptView } from './prompt-view.svelte.ts';
  import PromptNotes from './PromptNotes.svelte';

  const { prompt, file } = $derived(session.workspace);
  const compiled = $derived(compilation.result);
  const empty = $derived(!prompt || !/\S/.test(prompt.text));
  const printed = (): string => JSON.stringify(compiled?.schema, null, 2);
  const sample = $derived(compiled?.cases.findIndex(({ reply }) => reply !== undefined) ?? -1);
  const settings = $derived(Object.entries(compiled?.settings ?? {}));
</script>

<div class="tab stack">
  {#if session.welcome}
    <Callout>
      <h2>Write a prompt, see what is sent, check the reply.</h2>
      <p>
        Everything stays in your browser until you run it. Edit the source{#if sample >= 0}, or
          <Button kind="link" onclick={() => cases.showSample(sample)}>see an invented quote get caught</Button>: no key
          needed{/if}.
      </p>
    </Callout>
  {/if}
  {#if prompt && file !== prompt}<p class="muted">Showing <code>{prompt.path}</code>.</p>{/if}

  <section class="stack" aria-label="Compiled prompt" aria-busy={!empty && !compilation.current}>
    {#if empty}
      <p class="muted">
        What will be sent to the model appears here, as you write
        {#if prompt}the prompt.{:else}in a file whose name ends in <code>.parl</code>.{/if}
        <Button kind="link" onclick={() => session.openExample(firstExample)}>Open an example</Button>
      </p>
    {:else if !compiled}
      <p class="muted">Compiling…</p>
    {:else if promptView.shown === 'request'}
      <ExactRequest />
    {:else}
      {#key prompt}<Messages {compiled} />{/key}
    {/if}
  </section>

  {#if compiled && !empty}
    {#if compiled.schema}
      <Fold summary="Output schema">
        <CodeBlock text={printed()} />
        <CopyButton label="Copy the schema" text={printed} />
      </Fold>
    {/if}
    <p class="facts muted small">
      {#each settings as [name, value] (name)}<span>{name} {String(value).slice(0, 200)}</span>{/each}
      <span title="The same for any two files that differ only in comments, layout and cases">
        Spec hash <code>{compiled.specHash}</code>
      </span>
    </p>
    <div class="notes"><PromptNotes {compiled} /></div>
  {/if}
</div>

<style>
  .tab {
    min-height: 100%;
    padding: 16px 16px 0;
  }

  h2 {
    font-size: 15px;
    font-weight: 600;
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
    overflow-wrap: anywhere;
  }

  .facts code {
    font-size: inherit;
  }

  /* Below the messages and always in sight, so that they do not jump as errors come and go while typing. */
  .notes {
    position: sticky;
    bottom: 0;
    padding-bottom: 16px;
  }
</style>
