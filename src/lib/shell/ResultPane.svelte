<script lang="ts">
  import { view } from '$lib/state/view.svelte.ts';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { resultTabs } from './tabs.ts';

  const shown = $derived(resultTabs.find(({ id }) => id === (view.narrow ? view.pane : view.resultTab)));
</script>

<div class="pane" hidden={!shown}>
  <div class="bar">
    {#if !view.narrow}
      <Tabs name="Result" tabs={resultTabs} selected={view.resultTab} onselect={(id) => view.show(id)} />
    {/if}
    <div class="actions">
      {#if shown}<shown.actions />{/if}
    </div>
  </div>
  {#each resultTabs as tab (tab.id)}
    <div id="panel-{tab.id}" role="tabpanel" aria-labelledby="tab-{tab.id}" tabindex="0" hidden={tab !== shown}>
      <tab.body />
    </div>
  {/each}
</div>

<style>
  .pane {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .bar {
    display: flex;
    flex: none;
    justify-content: space-between;
    padding: 0 16px;
    box-shadow: 0 -1px 0 var(--line) inset;
  }

  .actions {
    display: flex;
    align-items: center;
    gap: 20px;
  }

  [role='tabpanel'] {
    position: relative;
    flex: 1;
    overflow: auto;
    outline-offset: -2px;
    /* Typing changes what is in here, which must not make the browser lay out the whole page again. */
    contain: strict;
  }

  @media (width < 800px) {
    .bar {
      order: 1;
      box-shadow: 0 1px 0 var(--line) inset;
    }

    .bar:not(:has(:global(button))) {
      display: none;
    }

    .actions {
      flex: 1;
      justify-content: space-between;
      height: 44px;
    }
  }
</style>
