<!-- A choice of format, what that format cannot hold, and the prompt in it. -->
<script lang="ts">
  import { exportFormats, type Exported, type ExportFormat, type NotExported } from '../../formats/export/formats.ts';
  import Button from './Button.svelte';
  import Callout from './Callout.svelte';
  import CodeText from './CodeText.svelte';
  import { download } from './download.ts';
  import Code from './markdown/Code.svelte';
  import Sentences from './Sentences.svelte';

  interface Props {
    format: ExportFormat;
    /** Absent while it is being written. */
    result?: Exported | NotExported;
    /** What the names of its files begin with. */
    stem: string;
  }

  let { format = $bindable(), result, stem }: Props = $props();

  const formats = Object.entries(exportFormats);
  const groups = [...new Set(formats.map(([, { group }]) => group))];
  const { ending, language } = $derived(exportFormats[format]);
  const exported = $derived(result && 'text' in result ? result : undefined);
  const companion = $derived(exported?.companion);
</script>

<div class="row wraps">
  <label class="row">
    Format
    <select bind:value={format}>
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
