<!-- Validation scores against calls or cost. The list beside it has the same figures in words. -->
<script lang="ts">
  interface Point {
    x: number;
    score: number;
    label: string;
    isChosen: boolean;
  }

  let { name, points, most, end }: { name: string; points: Point[]; most: number; end: string } = $props();

  const height = 150;
  const margin = { left: 42, right: 14, top: 14, bottom: 22 };
  let width = $state(300);

  const across = (x: number): number => margin.left + (x / (most || 1)) * (width - margin.left - margin.right);
  const down = (score: number): number => margin.top + (1 - score) * (height - margin.top - margin.bottom);
</script>

<div bind:clientWidth={width}>
  <svg {width} {height} role="img" aria-label={name}>
    {#each [0, 0.5, 1] as score (score)}
      <line x1={across(0)} x2={across(most)} y1={down(score)} y2={down(score)} />
      <text x={margin.left - 8} y={down(score) + 4} text-anchor="end">{score * 100}%</text>
    {/each}
    <text x={across(0)} y={height - 4}>0</text>
    <text x={across(most)} y={height - 4} text-anchor="end">{end}</text>
    {#each points as { x, score, label, isChosen }, index (index)}
      {const isLate = $derived(x > 0.7 * most)}
      <circle class={{ isChosen }} cx={across(x)} cy={down(score)} r={isChosen ? 5.5 : 3.5} />
      <text x={across(x) + (isLate ? -8 : 8)} y={down(score) - 4} text-anchor={isLate ? 'end' : 'start'}>{label}</text>
    {/each}
  </svg>
</div>

<style>
  div {
    flex: none;
    height: 150px;
    overflow: hidden;
  }

  line {
    stroke: var(--line);
  }

  text {
    fill: var(--muted);
    font-size: 11px;
  }

  circle {
    fill: var(--muted);
  }

  .isChosen {
    fill: var(--accent);
  }
</style>
