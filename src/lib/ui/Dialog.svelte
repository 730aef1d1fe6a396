<!-- A modal dialog, open for as long as it is mounted. The browser holds the focus in it and closes it on Escape. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import Icon from './Icon.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    wide?: boolean;
    children: Snippet;
    footer?: Snippet;
  }

  let { title, onclose, wide = false, children, footer }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    // Inside a hidden pane it would block the page without being seen.
    document.body.append(dialog);
    dialog.showModal();
    return () => {
      dialog.remove();
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }

  let isClosed = false;

  /** `close` comes a frame after Escape, when it could end the next dialog. `cancel` comes at once, but not always. */
  function closeOnce({ target, currentTarget }: Event): void {
    // A file field's `cancel` bubbles.
    if (isClosed || target !== currentTarget || !(target as Node).isConnected) return;
    isClosed = true;
    onclose();
  }

  /** Not at the second half of the double click that opened it. */
  function closeFromBackdrop(event: MouseEvent): void {
    if (event.target === event.currentTarget && event.detail < 2) onclose();
  }
</script>

<!-- Svelte removes a component from its first node to its last, so that node must stay where it is. -->
<div hidden>
  <dialog
    class={{ wide }}
    aria-labelledby={id}
    oncancel={closeOnce}
    onclose={closeOnce}
    onmousedown={closeFromBackdrop}
    {@attach show}
  >
    <div class="sheet">
      <h2 {id}>{title}</h2>
      <div class="body stack">{@render children()}</div>
      {#if footer}<div class="footer row">{@render footer()}</div>{/if}
      <div class="close">
        <Button kind="quiet" aria-label="Close" onclick={() => onclose()}><Icon name="cross" /></Button>
      </div>
    </div>
  </dialog>
</div>

<style>
  dialog {
    width: 480px;
    max-width: calc(100vw - 24px);
    max-height: none;
    margin: min(12dvh, 96px) auto auto;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--bg);
    box-shadow: var(--shadow);
    color: inherit;
  }

  .wide {
    width: 760px;
  }

  dialog::backdrop {
    background: rgb(14 15 24 / 0.4);
  }

  .sheet {
    display: flex;
    flex-direction: column;
    max-height: calc(100dvh - min(12dvh, 96px) - 16px);
  }

  h2 {
    padding: 18px 52px 10px 20px;
    font-size: 16px;
    overflow-wrap: anywhere;
  }

  .body {
    padding: 4px 20px 20px;
    overflow: auto;
  }

  /* A body that scrolls takes the first focus. With controls in it, a ring round all of them would only distract. */
  .body:has(:global(:is(button, input, a))):focus-visible {
    outline: none;
  }

  /* The gap is then the footer's, and stays while the body scrolls. */
  .body:has(+ .footer) {
    padding-bottom: 8px;
  }

  .footer {
    flex-wrap: wrap;
    justify-content: flex-end;
    padding: 12px 20px 20px;
  }

  .close {
    position: absolute;
    top: 15px;
    right: 16px;
  }
</style>
