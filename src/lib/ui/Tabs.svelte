<!-- A row of tabs. The panel of the tab `x` has the id `panel-x`. -->
<script lang="ts">
  import { rove } from './roving.ts';

  interface Props {
    name: string;
    tabs: readonly { id: string; label: string }[];
    selected: string;
    onselect: (id: string) => void;
    /** Spreads the tabs over the whole width. */
    spread?: boolean;
  }

  let { name, tabs, selected, onselect, spread = false }: Props = $props();

  function move(event: KeyboardEvent, index: number): void {
    const next = rove(event.key, index, tabs.length, 'horizontal');
    const tab = next === undefined ? undefined : tabs[next];
    if (!tab) return;
    event.preventDefault();
    onselect(tab.id);
    document.getElementById(`tab-${tab.id}`)?.focus();
  }
</script>

<div role="tablist" aria-label={name} class={{ spread }}>
  {#each tabs as tab, index (tab.id)}
    <button
      type="button"
      role="tab"
      id="tab-{tab.id}"
      aria-controls="panel-{tab.id}"
      aria-selected={tab.id === selected}
      tabindex={tab.id === selected ? 0 : -1}
      onclick={() => onselect(tab.id)}
      onkeydown={(event) => move(event, index)}
    >
      <span>{tab.label}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 20px;
    height: var(--bar-height);
  }

  .spread {
    flex-wrap: wrap;
    gap: 0;
    height: auto;
    font-size: min(1em, 3.9vw);
  }

  .spread button {
    flex: 1 0 auto;
    height: var(--bar-height);
    padding: 0 2px;
  }

  button {
    color: var(--muted);
    white-space: nowrap;
  }

  span {
    display: inline-flex;
    align-items: center;
    height: 100%;
  }

  button:hover {
    color: var(--text);
  }

  [aria-selected='true'] span {
    box-shadow: 0 -2px 0 var(--accent) inset;
    color: var(--text);
    font-weight: 600;
  }
</style>
