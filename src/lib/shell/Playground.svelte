<!-- The frame: files on the left, source and inputs in the middle, the result on the right. Below 800 px, tabs. -->
<script lang="ts">
  import ProblemCount from '$lib/features/problems/ProblemCount.svelte';
  import SaveStatus from '$lib/features/workspaces/SaveStatus.svelte';
  import { cases } from '$lib/state/cases.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { persistence } from '$lib/state/workspace/persistence.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Lazy from '$lib/ui/Lazy.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { onMount } from 'svelte';
  import Header from './Header.svelte';
  import Overlays from './Overlays.svelte';
  import ResultPane from './ResultPane.svelte';
  import { onShortcut, onUndoKey } from './shortcuts.ts';
  import Sidebar from './Sidebar.svelte';
  import { ignoreHeldEnter, ignoreRepeatedClick } from './single-clicks.ts';
  import SourcePane from './SourcePane.svelte';
  import { narrowTabs } from './tabs.ts';

  const { name, autosave } = $derived(session.workspace);
  const warnsOfClearing = $derived(
    autosave.status !== 'untouched' && persistence.isRefused && !persistence.isExplained,
  );

  /** An answer and its document stand side by side, and need the room. */
  const reading = $derived(view.resultTab === 'claims' && session.workspace.file === session.workspace.prompt);

  compilation.watch();
  cases.watch();
  const previewed = (): Promise<unknown> => compilation.settled().then(() => new Promise((next) => setTimeout(next)));
  let isUsable = $state(false);
  onMount(async () => {
    const returning = location.search && (await import('$lib/features/models/sign-in.ts').catch(() => undefined));
    const goOn = returning ? returning.takeReturn() : undefined;
    await session.start(previewed).catch((error) => notices.fail('Parlance could not start.', error));
    await previewed();
    isUsable = true;
    void goOn?.();
    (await import('$lib/features/offline/offline.svelte.ts').catch(() => undefined))?.offline.start();
  });
</script>

<svelte:head><title>{session.ready ? `${name} · Parlance` : 'Parlance'}</title></svelte:head>
<svelte:window
  onkeydowncapture={onShortcut}
  onkeydown={onUndoKey}
  onhashchange={() => session.followAddress()}
  onbeforeunload={(event) => session.leave() || event.preventDefault()}
  onpagehide={() => session.leave()}
/>
<svelte:document
  onclickcapture={ignoreRepeatedClick}
  onkeydowncapture={ignoreHeldEnter}
  onvisibilitychange={() => document.hidden && session.leave()}
/>

<div class="page">
  {#if session.ready}
    <div class="frame">
      <div>
        <Header />{#if session.isGuest}<Lazy quiet load={() => import('./LinkWelcome.svelte')} />{/if}
      </div>
      <main class={{ reading }}>
        {#if view.narrow}
          <div class="tabs">
            <Tabs name="Panes" spread tabs={narrowTabs()} selected={view.pane} onselect={(id) => view.show(id)} />
            {#if session.workspace.isLesson}<Lazy load={() => import('$lib/features/learn/LessonBar.svelte')} />{/if}
          </div>
        {:else}
          <div class="side"><Sidebar /></div>
        {/if}
        <SourcePane />
        <ResultPane />
      </main>
      {#if !view.narrow || session.inMemory || autosave.status === 'failed' || warnsOfClearing}
        <footer class="muted small">
          <div>
            {#if !view.narrow}<ProblemCount />{/if}
          </div>
          <div class="standing">
            {#if isUsable && !view.narrow}<Lazy quiet load={() => import('./Marks.svelte')} />{/if}
            <SaveStatus />
          </div>
        </footer>
      {/if}
    </div>
  {/if}
  <Overlays />
</div>
{#if isUsable}<Lazy quiet load={() => import('./Background.svelte')} />{/if}

<style>
  .page {
    display: flex;
    flex-direction: column;
    height: 100dvh;
  }

  .frame {
    display: grid;
    flex: 1;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    min-height: 0;
  }

  main {
    display: grid;
    grid-template: minmax(0, 1fr) / 196px minmax(0, 53fr) minmax(0, 47fr);
  }

  .side {
    position: relative;
    padding: 8px;
    overflow: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }

  .tabs {
    box-shadow: 0 -1px 0 var(--line) inset;
  }

  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 28px;
    padding: 2px 16px;
    border-top: 1px solid var(--line);
  }

  .standing {
    display: flex;
    align-items: center;
    gap: 20px;
  }

  @media (width >= 1200px) {
    .reading {
      grid-template-columns: 196px minmax(0, 1fr) minmax(0, 2fr);
    }
  }

  @media (width < 800px) {
    main {
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    }
  }
</style>
