<!-- What lies over the frame: the open dialog, and notices. -->
<script lang="ts">
  import DropZone from '$lib/features/files/DropZone.svelte';
  import ModelDialogs from '$lib/features/models/ModelDialogs.svelte';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Lazy from '$lib/ui/Lazy.svelte';
  import { dialogs } from './dialogs.ts';

  const close = (): void => (view.dialog = undefined);
</script>

{#if view.dialog}
  {#key view.dialog}
    {#await dialogs[view.dialog]() then loaded}
      <loaded.default onclose={close} />
    {:catch}
      <Dialog title="That did not load" onclose={close}><p>Check the connection, and reload the page.</p></Dialog>
    {/await}
  {/key}
{/if}

{#if session.refusal}
  <Dialog title="That could not be opened" onclose={() => (session.refusal = undefined)}>
    <p role="alert"><CodeText text={session.refusal} /></p>
    <p class="muted">Nothing of yours was changed.</p>
  </Dialog>
{/if}

<ModelDialogs />
<DropZone />
{#if view.projector}<Lazy quiet load={() => import('$lib/features/teach/Projector.svelte')} />{/if}

<div class="notices" role="status">
  {#each notices.shown as notice (notice)}
    <div class={['notice', notice.tone]}>
      <p><CodeText text={notice.text} /></p>
      {#if notice.action}<Button kind="link" onclick={() => notices.act(notice)}>{notice.action.label}</Button>{/if}
      <Button kind="quiet" aria-label="Dismiss" onclick={() => notices.close(notice)}><Icon name="cross" /></Button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    inset: auto 12px 44px;
    z-index: 400;
    display: grid;
    justify-items: center;
    gap: 8px;
    pointer-events: none;
  }

  .notice {
    display: flex;
    align-items: center;
    gap: 12px;
    max-width: 600px;
    padding: 8px 10px 8px 16px;
    border: 1px solid var(--line-strong);
    border-radius: 9px;
    background: var(--bg);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }

  .bad {
    background: var(--bad-soft);
  }

  p {
    overflow-wrap: anywhere;
  }

  /* Wherever they floated they would cover a control, so they take a row of their own. */
  @media (width < 800px) {
    .notices {
      position: static;
      flex: none;
      justify-items: stretch;
      gap: 0;
      max-height: 30dvh;
      overflow: auto;
    }

    .notice {
      max-width: none;
      padding-block: 4px;
      border-width: 1px 0 0;
      border-radius: 0;
      box-shadow: none;
    }

    p {
      flex: 1;
    }
  }
</style>
