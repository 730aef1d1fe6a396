<!-- A button that opens a menu. As a popover it lies above everything and closes on Escape or a click elsewhere. -->
<script lang="ts">
  import { flushSync } from 'svelte';
  import Button, { type ButtonKind } from './Button.svelte';
  import Icon from './Icon.svelte';
  import type { MenuAction, MenuItem } from './menu.ts';
  import { rove } from './roving.ts';

  interface Props {
    /** The button's text. Without one it shows three dots, and needs a `name`. */
    label?: string;
    /** The accessible name, where the label does not say enough. */
    name?: string;
    items: MenuItem[];
    kind?: ButtonKind;
    /** Brings the items up to date. */
    onopen?: () => Promise<void>;
  }

  let { label, name, items, kind = 'quiet', onopen }: Props = $props();
  const id = $props.id();
  const margin = 8;
  let menu: HTMLElement;
  let open = $state(false);

  const opener = (): HTMLElement => menu.previousElementSibling as HTMLElement;
  const entries = (): HTMLElement[] => [...menu.querySelectorAll('button')];

  async function show(event: Event): Promise<void> {
    event.preventDefault();
    if (open) return menu.hidePopover();
    if (onopen) await onopen();
    menu.showPopover();
    flushSync();
    place();
    entries()[0]?.focus();
  }

  function place(): void {
    const anchor = opener().getBoundingClientRect();
    const below = innerHeight - anchor.bottom - 2 * margin;
    const upward = below < Math.min(menu.scrollHeight, anchor.top);
    const left = anchor.left > innerWidth / 2 ? anchor.right - menu.offsetWidth : anchor.left - margin;
    menu.style.left = `${Math.max(margin, Math.min(left, innerWidth - menu.offsetWidth - margin))}px`;
    menu.style.top = upward ? 'auto' : `${anchor.bottom + 4}px`;
    menu.style.bottom = upward ? `${innerHeight - anchor.top + 4}px` : 'auto';
    menu.style.maxHeight = `${upward ? anchor.top - 2 * margin : below}px`;
  }

  function close(): void {
    menu.hidePopover();
    opener().focus();
  }

  function choose(item: MenuAction): void {
    close();
    item.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    // The menu alone closes, and not a dialog that it stands in.
    if (event.key === 'Escape') event.preventDefault();
    if (event.key === 'Escape' || event.key === 'Tab') return close();
    const all = entries();
    const next = rove(event.key, all.indexOf(event.target as HTMLElement), all.length, 'vertical');
    if (next === undefined) return;
    event.preventDefault();
    all[next]?.focus();
  }
</script>

<Button
  {kind}
  aria-label={name}
  aria-haspopup="menu"
  aria-expanded={open}
  popovertarget={id}
  onclick={show}
  onkeydown={(event) => event.key === 'ArrowDown' && show(event)}
>
  {#if label}<span class="clipped">{label}</span><Icon name="down" />{:else}<Icon name="more" />{/if}
</Button>
<div
  {id}
  bind:this={menu}
  popover="auto"
  role="menu"
  aria-label={name ?? label}
  tabindex="-1"
  {onkeydown}
  onbeforetoggle={(event) => (open = event.newState === 'open')}
>
  {#each open ? items : [] as item, index (index)}
    {#if item === 'separator'}
      <hr />
    {:else if 'heading' in item}
      <div class="caption" role="presentation">{item.heading}</div>
    {:else}
      <button
        type="button"
        role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
        aria-checked={item.checked}
        tabindex="-1"
        onclick={() => choose(item)}
      >
        <span class="clipped">{item.label}</span>
        {#if item.checked}<Icon name="check" />{:else if item.hint}<span class="hint">{item.hint}</span>{/if}
      </button>
    {/if}
  {/each}
</div>

<style>
  [popover] {
    inset: auto;
    min-width: 200px;
    max-width: min(400px, 100vw - 16px);
    margin: 0;
    padding: 5px;
    border: 1px solid var(--line);
    border-radius: 9px;
    /* A shade at the foot says that there is more below. The first layer scrolls with the items, and covers it at the end. */
    background:
      linear-gradient(var(--bg), var(--bg)) bottom / 100% 28px no-repeat local,
      linear-gradient(transparent, var(--line-strong)) bottom / 100% 28px no-repeat scroll,
      var(--bg);
    box-shadow: var(--shadow);
    color: var(--text);
    font: 14px/1.45 var(--font);
  }

  button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 24px;
    width: 100%;
    min-height: 31px;
    padding: 0 9px;
    border-radius: 5px;
  }

  button:hover,
  button:focus-visible {
    background: var(--accent-faint);
  }

  .hint {
    flex: none;
    color: var(--muted);
    font-size: 12px;
  }

  .caption {
    padding: 6px 9px 3px;
  }

  hr {
    margin: 5px -5px;
    border: 0;
    border-top: 1px solid var(--line);
  }

  @media (pointer: coarse) {
    button {
      min-height: 40px;
    }
  }
</style>
