<script lang="ts">
  import type { LinkKind } from '../../../formats/views/task-graph.ts';

  interface Props {
    line: string;
    head: string;
    kind: LinkKind;
    /** The run made this choice. */
    taken?: boolean;
  }

  let { line, head, kind, taken = false }: Props = $props();
</script>

<g class={[kind, { taken }]}>
  {#if taken}<path class="halo" d={line} />{/if}
  <path class="line" d={line} />
  <path d={head} fill="currentColor" />
</g>

<style>
  g {
    color: var(--muted);
  }

  .line,
  .halo {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
  }

  .choice .line {
    stroke-dasharray: 6 4;
  }

  .loop {
    color: var(--code-type);
  }

  .loop .line {
    stroke-width: 2;
    stroke-dasharray: 0.1 4.5;
    stroke-linecap: round;
  }

  .taken {
    color: var(--accent);
  }

  .taken .line {
    stroke-width: 2.6;
  }

  .halo {
    stroke-width: 9;
    opacity: 0.22;
  }
</style>
