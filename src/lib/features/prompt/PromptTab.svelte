<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Lazy from '$lib/ui/Lazy.svelte';
  import TutorialLink from '$lib/ui/TutorialLink.svelte';
  import { firstExample } from '../../../content/examples.ts';
  import Messages from './Messages.svelte';
  import { promptView } from '$lib/state/prompt-view.svelte.ts';
  import PromptDetails from './PromptDetails.svelte';
  import PromptNotes from './PromptNotes.svelte';

  const { prompt, file } = $derived(session.workspace);
  const compiled = $derived(compilation.result);
  const empty = $derived(!prompt || !/\S/.test(prompt.text));
  const hasTasks = $derived(!!compiled?.tasks.length);
  const sample = $derived(compiled?.cases.findIndex(({ reply }) => reply !== undefined) ?? -1);
</script>

<div class="tab stack">
  {#if session.welcome}
    <Callout>
      <h2>Write a prompt, see what is sent, check the reply.</h2>
      <p>
        Everything stays in your browser until you run it. Edit the source{#if sample >= 0}, or
          <Button kind="link" onclick={() => cases.showSample(sample)}>see an invented quote get caught</Button>: no key
          needed{/if}. Or take the <TutorialLink />.
      </p>
    </Callout>
  {/if}
  {#if session.workspace.isLibrary}
    <Callout>
      <h2>Your library</h2>
      <p>
        Any of your prompts can build on a file here with <code>@extends name</code>, and use the domains of this
        lexicon.
      </p>
    </Callout>
  {/if}
  {#if prompt && file !== prompt}<p class="muted">Showing <code>{prompt.path}</code>.</p>{/if}
  {#if hasTasks}<Lazy load={() => import('./TaskFocus.svelte')} />{/if}

  <section class="stack" aria-label="Compiled prompt" aria-busy={!empty && !compilation.current}>
    {#if empty}
      <p class="muted">
        What will be sent to the model appears here, as you write
        {#if prompt}the prompt.{:else}in a file whose name ends in <code>.parl</code>.{/if}
        <Button kind="link" onclick={() => session.openExample(firstExample)}>Open an example</Button>
      </p>
      <p><Button onclick={() => view.ask('improve')}>Start from a template or a description…</Button></p>
    {:else if !compiled}
      <p class="muted">Compiling…</p>
    {:else if promptView.shown === 'request'}
      <Lazy load={() => import('./ExactRequest.svelte')} />
    {:else if promptView.shown === 'export'}
      <Lazy load={() => import('./ExportView.svelte')} />
    {:else if promptView.shown !== 'messages'}
      <Lazy load={() => import('./Overview.svelte')} />
    {:else}
      {#key prompt}<Messages {compiled} />{/key}
    {/if}
  </section>

  {#if compiled && !empty}
    <PromptDetails {compiled} />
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
  }

  /* Below the messages and always in sight, so that they do not jump as errors come and go while typing. */
  .notes {
    position: sticky;
    bottom: 0;
    padding-bottom: 16px;
  }
</style>
