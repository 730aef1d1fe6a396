<!-- A share as a bar, with the range in which it may lie. Its figure must stand beside it in words. -->
<script lang="ts">
  interface Props {
    share: number;
    low?: number;
    high?: number;
    tone?: 'accent' | 'ok' | 'bad';
  }

  let { share, low, high, tone = 'accent' }: Props = $props();
</script>

<div class="track" aria-hidden="true">
  <div class="fill" style:width="{100 * (share || 0)}%" style:background="var(--{tone})"></div>
  {#if low !== undefined && high !== undefined}
    <div class="range" style:left="{100 * low}%" style:width="{100 * (high - low)}%"></div>
  {/if}
</div>

<style>
  .track {
    position: relative;
    height: 10px;
    border-radius: 3px;
    background: var(--line);
  }

  .fill {
    height: 100%;
    border-radius: inherit;
    opacity: 0.6;
  }

  .range {
    position: absolute;
    inset-block: 0;
    border-inline: 1.5px solid var(--text);
    background: linear-gradient(var(--text) 0 0) center / 100% 1.5px no-repeat;
  }
</style>
