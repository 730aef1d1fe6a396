<!-- A row of a long list, which can be chosen. -->
<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  let { children, ...attributes }: HTMLButtonAttributes = $props();
</script>

<button type="button" class="row" {...attributes}>{@render children?.()}</button>

<style>
  button {
    width: 100%;
    height: var(--row-height);
    padding: 0 12px;
    outline-offset: -2px;
    text-align: left;
  }

  button:hover {
    background: var(--panel);
  }

  button[aria-current] {
    box-shadow: 3px 0 0 var(--text) inset;
    background: var(--lit);
  }

  button[aria-pressed='true'] {
    box-shadow: 3px 0 0 var(--accent) inset;
    background: var(--accent-faint);
    font-weight: 600;
  }
</style>
