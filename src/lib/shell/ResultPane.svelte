<script lang="ts">
  import ModelButton from '$lib/features/models/ModelButton.svelte';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Lazy from '$lib/ui/Lazy.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { isClaimsPath } from '../../core/base/files.ts';
  import { always, resultTabs } from './tabs.ts';

  const tabs = $derived(resultTabs());
  const shown = $derived(tabs.find(({ id }) => id === view.shownTab));

  const openPath = $derived(session.workspace.file?.path ?? '');

  $effect(() => {
    if (isClaimsPath(openPath)) view.resultTab = 'claims';
  });
  $effect(() => {
    if (tabs.some(({ id }) => id === view.resultTab)) return;
    if (view.pane === view.resultTab) view.pane = tabs[0]!.id;
    view.resultTab = tabs[0]!.id;
  });
</script>

<div class="pane" hidden={!shown}>
  <h2 class="visually-hidden">Result</h2>
  <div class="bar" hidden={view.narrow && !shown?.actions}>
    {#if !view.narrow}
      <Tabs name="Result" {tabs} selected={view.resultTab} onselect={(id) => view.show(id)} />
    {:else if shown?.choosesModel}
      <div class="model"><ModelButton compact /></div>
    {/if}
    <div class="actions">
      {#if shown?.actions}<shown.actions />{/if}
    </div>
  </div>
  {#each new Set([...always, ...tabs]) as tab (tab.id)}
    <div id="panel-{tab.id}" role="tabpanel" aria-labelledby="tab-{tab.id}" tabindex="0" hidden={tab.id !== shown?.id}>
      {#if tab.body}<tab.body />{:else if tab.load && tab.id === shown?.id}<Lazy load={tab.load} />{/if}
    </div>
  {/each}
  {#if session.workspace.isLesson && !view.narrow}<Lazy
      load={() => import('$lib/features/learn/LessonBar.svelte')}
    />{/if}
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
    container-type: size;
  }

  .model {
    min-width: 0;
  }

  @media (width >= 800px) {
    .bar {
      flex-wrap: wrap;
      column-gap: 16px;
    }
  }

  @media (width < 800px) {
    .bar {
      align-items: center;
      gap: 20px;
      height: var(--bar-height);
    }

    .actions {
      flex: none;
      margin-left: auto;
    }
  }
</style>
