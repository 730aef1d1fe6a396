<!-- A model's name: typing searches the list, and whatever is typed counts, listed or not. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { compact, dollars } from '$lib/ui/format.ts';
  import { isFree, type ModelInfo } from '../../../runtime/providers/model-info.ts';
  import type { Setup } from './setup.svelte.ts';

  let { setup }: { setup: Setup } = $props();
  const id = $props.id();

  /** What was typed, which stays the search while the arrow keys move through its results. */
  let search = $state('');

  const matches = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    return setup.listed.filter((model) => words.every((word) => model.id.toLowerCase().includes(word)));
  });
  const chosen = $derived(matches.findIndex((model) => model.id === setup.id.trim()));
  const isAzure = $derived(setup.provider === 'azure');

  function price(model: ModelInfo): string {
    const { inputPrice, outputPrice } = model;
    if (isFree(model)) return 'Free';
    return inputPrice === undefined || outputPrice === undefined
      ? ''
      : `${dollars(inputPrice)} / ${dollars(outputPrice)}`;
  }

  function list(): void {
    search = '';
    void setup.list();
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = matches[chosen + (event.key === 'ArrowDown' ? 1 : -1)];
    if (!next || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    event.preventDefault();
    setup.setId(next.id);
  }

  function keepChosenInSight(box: HTMLElement): void {
    const row = box.children[chosen];
    if (!(row instanceof HTMLElement)) return;
    box.scrollTop = Math.min(
      row.offsetTop,
      Math.max(box.scrollTop, row.offsetTop + row.offsetHeight - box.clientHeight),
    );
  }
</script>

<div class="field">
  <div class="head">
    <label for="{id}-name">{isAzure ? 'Deployment' : 'Model'}</label>
    {#if !isAzure}
      <Button kind="link" class="small" disabled={setup.connectionLack !== undefined} onclick={list}>
        {setup.isLive ? 'Refresh the list' : 'Load the live list'}
      </Button>
    {/if}
  </div>
  <input
    id="{id}-name"
    role="combobox"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    placeholder={isAzure ? 'The name that you gave it' : 'Search, or type any name'}
    aria-autocomplete="list"
    aria-expanded={matches.length > 0}
    aria-controls="{id}-list"
    aria-activedescendant={chosen < 0 ? undefined : `${id}-${chosen}`}
    bind:value={() => setup.id, (text) => setup.setId((search = text))}
    {onkeydown}
  />
  {#if matches.length > 0}
    <div class="table">
      <div class="line columns muted" aria-hidden="true">
        <span>{setup.isLive ? 'Offered now' : 'Known to this release'}</span>
        <span>Context</span>
        <span>In / out, per 1M</span>
      </div>
      <div id="{id}-list" class="list" role="listbox" aria-label="Models" {@attach keepChosenInSight}>
        {#each matches as model, index (model.id)}
          <button
            id="{id}-{index}"
            type="button"
            class="line"
            role="option"
            tabindex="-1"
            title={model.id}
            aria-selected={index === chosen}
            onclick={() => setup.setId(model.id)}
          >
            <span class="clipped">{model.id.replace(/^accounts\/fireworks\/models\//, '')}</span>
            <span class="muted small">{model.context ? compact(model.context) : ''}</span>
            <span class="muted small">{price(model)}</span>
          </button>
        {/each}
      </div>
    </div>
  {:else if setup.listed.length > 0}
    <p class="muted small">Not in the list. The name is sent as you typed it.</p>
  {/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }

  .head {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }

  label {
    font-weight: 500;
  }

  .table {
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow: hidden;
  }

  .list {
    position: relative;
    max-height: 154px;
    overflow-y: auto;
  }

  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 48px 108px;
    align-items: center;
    gap: 4px;
    width: 100%;
    min-height: 28px;
    padding: 0 10px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .line > :first-child {
    text-align: left;
  }

  .columns {
    background: var(--panel);
    font-size: 11px;
    font-weight: 600;
  }

  button.line:hover {
    background: var(--panel);
  }

  button.line[aria-selected='true'] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }
</style>
