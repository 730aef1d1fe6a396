<script lang="ts" module>
  export type ButtonKind = 'default' | 'primary' | 'danger' | 'plain' | 'quiet' | 'link';
</script>

<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    kind?: ButtonKind;
    /** Fills its container's width. */
    wide?: boolean;
  }

  let { kind = 'default', wide = false, class: className, children, ...attributes }: Props = $props();
</script>

<button type="button" class={[kind, { wide }, className]} {...attributes}>{@render children?.()}</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 4px;
    max-width: 100%;
    border-radius: var(--radius);
    white-space: nowrap;
  }

  .default,
  .primary,
  .danger {
    min-height: 35px;
    padding: 0 12px;
    border: 1px solid var(--line-strong);
    background: var(--bg);
    font-weight: 500;
  }

  .default:enabled:hover {
    background: var(--panel);
  }

  .primary,
  .danger {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    outline-offset: 2px;
  }

  .danger {
    background: var(--bad);
  }

  :is(.primary, .danger):enabled:hover {
    filter: brightness(1.1);
  }

  .plain,
  .quiet {
    min-width: 24px;
    min-height: 28px;
    outline-offset: 2px;
  }

  .quiet {
    color: var(--muted);
  }

  .quiet:enabled:hover {
    color: var(--text);
  }

  .link {
    color: var(--accent);
    font-weight: 500;
    outline-offset: 2px;
  }

  .link:enabled:hover {
    text-decoration: underline;
  }

  .wide {
    width: 100%;
    min-height: 44px;
  }
</style>
