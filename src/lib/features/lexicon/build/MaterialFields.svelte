<!-- The files, pages and text that terms are to come from. -->
<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import { onDestroy } from 'svelte';
  import type { DocumentText } from '../../../../documents/extraction.ts';
  import { isWorthScanning } from '../../../../assist/lexicon/read-material.ts';
  import { materialOf, readAddress, readFile } from './material.ts';
  import type { LexiconSession } from './session.svelte.ts';

  let { building = $bindable() }: { building: LexiconSession } = $props();

  let picker: HTMLInputElement;
  let pasteField: HTMLTextAreaElement;
  let address = $state('');
  let reading = $state<string>();
  let remarks = $state<string[]>([]);
  let stop = new AbortController();
  onDestroy(() => stop.abort());

  const paths = $derived(session.workspace.files.flatMap((file) => materialOf(file)?.name ?? []));

  /** Gives why it could not be read, if it could not. */
  async function bring(
    name: string,
    read: (signal: AbortSignal) => Promise<DocumentText>,
  ): Promise<string | undefined> {
    reading = name;
    try {
      const { text, notes } = await read(stop.signal);
      building.brought = [...building.brought.filter((other) => other.name !== name), { name, text }];
      remarks.push(...notes.map((note) => `\`${name}\`: ${note}`));
    } catch (error) {
      return stop.signal.aborted ? 'It was stopped.' : (error as Error).message;
    } finally {
      reading = undefined;
    }
  }

  function begin(): void {
    stop = new AbortController();
    remarks = [];
  }

  async function addFiles(files: File[]): Promise<void> {
    begin();
    picker.value = '';
    for (const file of files) {
      const problem = await bring(file.name, (signal) => readFile(file, signal));
      if (problem) remarks.push(`\`${file.name}\` was not read. ${problem}`);
    }
  }

  async function addAddress(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (reading) return;
    begin();
    const url = address.trim().replace(/^(?![a-z]+:\/\/)/i, 'https://');
    const problem = await bring(url, (signal) => readAddress(url, signal));
    if (!problem) return void (address = '');
    remarks.push(`That page was not fetched. ${problem} Open it in another tab, copy its text, and paste it here.`);
    pasteField.focus();
  }
</script>

<label class="labelled">
  Pasted text <textarea rows="4" dir="auto" bind:this={pasteField} bind:value={building.pasted}></textarea>
</label>
<form class="row wraps" onsubmit={addAddress}>
  <input
    aria-label="Address of a page"
    placeholder="https://"
    inputmode="url"
    autocomplete="off"
    bind:value={address}
  />
  <Button type="submit" disabled={!address.trim() || !!reading}>Fetch</Button>
  <Button disabled={!!reading} onclick={() => picker.click()}>Choose files…</Button>
  <input type="file" multiple hidden bind:this={picker} onchange={() => addFiles([...(picker.files ?? [])])} />
</form>
{#if reading}
  <p role="status">Reading {reading}… <Button kind="link" onclick={() => stop.abort()}>Stop</Button></p>
{/if}
{#if remarks.length > 0}
  <div role="alert">
    <Callout tone="warn">
      {#each remarks as remark, index (index)}<p><CodeText text={remark} /></p>{/each}
    </Callout>
  </div>
{/if}
{#if building.brought.length > 0}
  <ul class="bare-list" aria-label="Material">
    {#each building.brought as material (material.name)}
      <li class="row">
        <span class="clipped">{material.name}</span>
        <span class="size muted small">{count(material.text.length, 'character')}</span>
        <Button
          kind="quiet"
          aria-label="Remove {material.name}"
          onclick={() => (building.brought = building.brought.filter((other) => other !== material))}
        >
          <Icon name="cross" />
        </Button>
      </li>
    {/each}
  </ul>
{/if}
{#if paths.length > 0}
  <Fold summary="Files of this workspace{building.ticked.length ? ` (${building.ticked.length} chosen)` : ''}">
    <Button kind="link" onclick={() => (building.ticked = building.ticked.length ? [] : paths.filter(isWorthScanning))}>
      {building.ticked.length ? 'Choose none' : 'Choose all that a scan reads'}
    </Button>
    <div class="files">
      {#each paths as path (path)}
        <label class="row">
          <input type="checkbox" value={path} bind:group={building.ticked} /> <span class="clipped">{path}</span>
        </label>
      {/each}
    </div>
  </Fold>
{/if}

<style>
  form input {
    flex: 1 1 220px;
  }

  p {
    overflow-wrap: anywhere;
  }

  .size {
    flex: none;
    margin-left: auto;
  }

  .files {
    max-height: 180px;
    overflow: auto;
  }

  .files label {
    min-height: 28px;
  }
</style>
