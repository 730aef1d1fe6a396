<script lang="ts">
  import ModelButton from '$lib/features/models/ModelButton.svelte';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { shortcutLabel } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import { share, startRun, workspaceCommands } from './commands.ts';
</script>

<header>
  {#if !view.narrow}<button class="skip" onclick={() => view.goTo({ line: view.cursorLine })}>
      Skip to the source
    </button>{/if}
  <h1 aria-label="Parlance"><span>@</span>{view.narrow ? '' : 'parlance'}</h1>
  <div class="workspace">
    <Menu
      kind="plain"
      label={session.workspace.name}
      name="Workspace: {session.workspace.name}"
      items={workspaceCommands()}
      onopen={() => session.list().catch(() => undefined)}
    />
  </div>
  {#if !view.narrow}
    <Button kind="quiet" onclick={() => view.ask('examples')}>Examples</Button>
    <Button kind="quiet" onclick={() => view.ask('learn')}>Learn</Button>
    <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- it is relative to this page, wherever that is served -->
    <a class="muted" href="docs/" target="_blank">Docs</a>
  {/if}
  <div class="actions">
    {#if !view.narrow}<ModelButton />{/if}
    <Button onclick={share}>Share</Button>
    <Button
      kind="primary"
      aria-keyshortcuts={runs.running ? undefined : 'Control+Enter Meta+Enter'}
      onclick={() => (runs.running ? runs.stop() : startRun())}
    >
      {runs.running ? 'Stop' : 'Run'}
      {#if !view.narrow && !runs.running}
        <kbd aria-hidden="true">{shortcutLabel('Mod')} <Icon name="enter" /></kbd>
      {/if}
    </Button>
  </div>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 18px;
    height: 52px;
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
  }

  h1 {
    font-size: 17px;
    font-weight: 700;
    letter-spacing: -0.02em;
  }

  h1 span {
    color: var(--accent);
  }

  .skip {
    position: absolute;
    z-index: 1;
    padding: 6px 12px;
    border-radius: var(--radius);
    background: var(--accent);
    color: var(--on-accent);
  }

  .skip:not(:focus) {
    translate: 0 -100px;
  }

  a {
    text-decoration: none;
  }

  a:hover {
    color: var(--text);
  }

  .workspace {
    min-width: 0;
  }

  .actions {
    display: flex;
    flex: none;
    gap: inherit;
    margin-left: auto;
  }

  kbd {
    margin-left: 2px;
    font: 12px var(--font);
    opacity: 0.85;
  }

  @media (width < 800px) {
    header {
      gap: 10px;
    }
  }
</style>
