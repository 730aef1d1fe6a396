<script lang="ts">
  import type { Snippet } from 'svelte';

  let { tone = 'info', children }: { tone?: 'info' | 'warn' | 'bad'; children: Snippet } = $props();
</script>

<div class={tone} role={tone === 'bad' ? 'alert' : undefined}>{@render children()}</div>

<style>
  div {
    padding: 12px 16px;
    border-radius: 9px;
    background: var(--accent-faint);
    overflow-wrap: anywhere;
  }

  .warn {
    background: var(--warn-soft);
  }

  .bad {
    background: var(--bad-soft);
  }
</style>
