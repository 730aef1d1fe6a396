<script lang="ts">
  import { count } from '$lib/ui/format.ts';

  let { text }: { text: string } = $props();
  const longestDrawn = 200_000;
</script>

<pre>{text.slice(0, longestDrawn)}</pre>
{#if text.length > longestDrawn}
  <p class="muted">And {count(text.length - longestDrawn, 'more character')}, which Copy includes.</p>
{/if}

<style>
  pre {
    margin: 0;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: 9px;
    line-height: 20px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
