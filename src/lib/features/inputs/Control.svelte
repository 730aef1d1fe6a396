<!-- The control for a value of any type. Lists and objects hold further controls, and JSON is the general case. -->
<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { tick } from 'svelte';
  import { foldersAround, isAudioPath, isImagePath, isPromptPath, relativePath } from '../../../core/base/files.ts';
  import { isObject, own, type Json } from '../../../core/base/json.ts';
  import type { Field, Type } from '../../../core/types/type.ts';
  import ChoiceControl from './ChoiceControl.svelte';
  import Control from './Control.svelte';
  import type { ControlProps } from './control.ts';
  import { blank, fitsControls, shapeOf, withField } from './shape.ts';
  import TextControl from './TextControl.svelte';

  let { depth = 0, ...control }: ControlProps & { depth?: number } = $props();
  const { label, types, onchange } = $derived(control);

  const shape = $derived(shapeOf(control.type, types, depth));
  const value = $derived(control.value ?? control.fallback);
  const items = $derived(Array.isArray(value) ? value : []);
  const object = $derived(isObject(value) ? value : {});
  const fits = $derived(fitsControls(shape, value));
  const documents = $derived.by(() => {
    const { files, prompt } = session.workspace;
    const texts = files.filter(({ path }) => !isPromptPath(path) && !isImagePath(path) && !isAudioPath(path));
    const written = (path: string): string => relativePath(prompt?.path ?? '', path) || './';
    const folders = [...new Set(texts.flatMap(({ path }) => foldersAround(path)))].filter(Boolean).map(written);
    // A folder may be named with or without its slash.
    const asGiven = (folder: string): string => (folder === `${value}/` ? String(value) : folder);
    return [...texts.map(({ path }) => written(path)), ...folders.map(asGiven)].map((value) => ({ value }));
  });
  let asJson = $state(false);
  let group = $state<HTMLElement>();

  /** An item, or a required field, that is emptied stays in its place. */
  const emptied = (type: Type): Json | undefined => (shapeOf(type, types).kind === 'text' ? '' : undefined);

  function setField(field: Field, next: Json | undefined): void {
    const changed = withField(object, field.name, next ?? (field.optional ? undefined : emptied(field.type)));
    onchange(control.optional && Object.values(changed).every((item) => item === '') ? undefined : changed);
  }

  async function setItems(next: Json[], focus: string): Promise<void> {
    onchange(next);
    await tick();
    group?.querySelector<HTMLElement>(focus)?.focus();
  }

  const addItem = (type: Type): Promise<void> =>
    setItems(
      [...items, blank(type, types, depth + 1) ?? null],
      `:scope > :nth-child(${items.length + 1}) :is(input, textarea, select)`,
    );
</script>

{#if shape.kind === 'choice'}
  <ChoiceControl {...control} options={shape.options} />
{:else if shape.kind === 'document'}
  <ChoiceControl {...control} options={documents} />
  {#if documents.length === 0}<p class="muted small">Drop a document on the page, and choose it here.</p>{/if}
{:else if shape.kind === 'media'}
  {#await import('./MediaControl.svelte') then { default: Media }}<Media {...control} medium={shape.medium} />{/await}
{:else if shape.kind !== 'list' && shape.kind !== 'object'}
  <TextControl {...control} kind={shape.kind} />
{:else}
  <div class="group" role="group" aria-label={label} bind:this={group}>
    {#if asJson || !fits}
      <!-- Once in, it stays JSON while it is typed in, though the text may come to fit the controls. -->
      <div onfocusin={() => (asJson = true)}><TextControl {...control} label="{label} as JSON" kind="json" /></div>
    {:else if shape.kind === 'object'}
      <div class="fields">
        {#each shape.fields as field (field.name)}
          <code title={field.help}>{field.name}</code>
          <div>
            <Control
              label="{label}, {field.name}"
              type={field.type}
              {types}
              depth={depth + 1}
              optional={field.optional}
              value={own(object, field.name)}
              onchange={(next) => setField(field, next)}
            />
            {#if field.help}<p class="muted small">{field.help}</p>{/if}
          </div>
        {/each}
      </div>
    {:else}
      {#each items as item, index (index)}
        <div class="item">
          <div>
            <Control
              label="{label} {index + 1}"
              type={shape.item}
              {types}
              depth={depth + 1}
              value={item}
              onchange={(next) => onchange(items.with(index, next ?? emptied(shape.item) ?? null))}
              onmany={(next) => onchange(items.toSpliced(index, 1, ...next))}
            />
          </div>
          <Button
            kind="quiet"
            aria-label="Remove {label} {index + 1}"
            onclick={() => setItems(items.toSpliced(index, 1), ':scope > .actions button')}
          >
            <Icon name="cross" />
          </Button>
        </div>
      {/each}
    {/if}
    <div class="actions">
      {#if shape.kind === 'list' && !asJson && fits}
        <Button kind="quiet" aria-label="Add to {label}" onclick={() => addItem(shape.item)}>
          <Icon name="plus" /> Add
        </Button>
      {/if}
      {#if depth === 0 && fits}
        <Button kind="quiet" onclick={() => (asJson = !asJson)}>Edit as {asJson ? 'a form' : 'JSON'}</Button>
      {/if}
    </div>
  </div>
{/if}

<style>
  .group {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }

  .fields {
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr);
    gap: 6px 12px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--panel);
  }

  code {
    padding-top: 8px;
    overflow-wrap: anywhere;
  }

  .item {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: 4px;
  }

  .actions {
    display: flex;
    gap: 16px;
    font-size: 13px;
  }

  .actions:not(:has(:global(button))) {
    display: none;
  }

  .actions:first-child {
    padding-top: 3px;
  }
</style>
