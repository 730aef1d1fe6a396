<!-- A choice of format, what that format cannot hold, and the prompt in it. -->
<script lang="ts">
  import { promptView } from '$lib/state/prompt-view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { download } from '$lib/ui/download.ts';
  import Code from '$lib/ui/markdown/Code.svelte';
  import Sentences from '$lib/ui/Sentences.svelte';
  import { exportFormats } from '../../../formats/export/formats.ts';
  import { LiveExport } from './exporting.svelte.ts';

  const live = new LiveExport();
  const { result, exported, stem } = $derived(live);
  const { format } = $derived(promptView);
  const formats = Object.entries(exportFormats);
  const groups = [...new Set(formats.map(([, { group }]) => group))];
  const { ending, language } = $derived(exportFormats[format]);
  const companion = $derived(exported?.companion);

  $effect(() => {
    promptView.text = exported?.text;
    return () => (promptView.text = undefined);
  });
</script>

<div class="row wraps">
  <label class="row">
    Format
    <select bind:value={promptView.format}>
      {#each groups as name (name)}
        <optgroup label={name}>
          {#each formats.filter(([, { group }]) => group === name) as [id, { label }] (id)}
            <option value={id}>{label}</option>
          {/each}
        </optgroup>
      {/each}
    </select>
  </label>
  <Button
    disabled={!exported}
    onclick={() => download(exported!.name ?? stem + ending, exported!.bytes ?? exported!.text)}
  >
    Download
  </Button>
  {#if companion}
    <Button onclick={() => download(stem + companion.ending, companion.text)}>Download its .proto</Button>
  {/if}
</div>

{#if !result}
  <p class="muted">Writing…</p>
{:else if 'problem' in result}
  <Callout tone="warn"><CodeText text={result.problem} /></Callout>
{:else}
  {#if format === 'snippet' || format === 'typescript'}
    <p class="muted">
      It holds the prompt, and runs in any project that has <code>parlance</code> installed. In Node, the key is read from
      the provider's usual environment variable.
    </p>
  {:else if format === 'pydantic'}
    <p class="muted">
      It holds the prompt, and has the <code>parlance</code> command run it. So it needs Node, as well as Pydantic 2.
    </p>
  {/if}
  {#if result.notes.length}
    <div class="muted small">
      <Sentences label="What this format cannot hold" items={result.notes.map((message) => ({ message }))} />
    </div>
  {/if}
  {#if result.bytes}<p class="muted small">Its {result.bytes.length.toLocaleString('en')} bytes, shown as text:</p>{/if}
  <Code text={result.text} {language} />
{/if}

<style>
  label {
    margin-right: auto;
  }

  select {
    width: auto;
  }
</style>
