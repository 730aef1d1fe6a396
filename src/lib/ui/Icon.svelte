<script lang="ts" module>
  const solid = { down: 'M3 4.5h6L6 9z', right: 'M4 3v6l4.5-3z' };
  const stroked = {
    check: 'M2 6.5 4.8 9.3 10 3',
    cross: 'M2.5 2.5l7 7m0-7-7 7',
    warn: 'M6 1.2 11.2 10.5H.8zM6 5v2m0 1.8v.01',
    info: 'M6 1a5 5 0 1 0 .01 0M6 5.7v2.8m0-4.8v.01',
    plus: 'M6 2.5v7M2.5 6h7',
    more: 'M2 5.7v.6m4-.6v.6m4-.6v.6',
    pin: 'M4 1.5h4M4.8 1.5v3.3L3 7.3h6L7.2 4.8V1.5M6 7.3V11',
    dash: 'M3.5 6h5',
    enter: 'M10.5 3v4h-9M4 4.5 1.5 7 4 9.5',
  };
  const paths = { ...solid, ...stroked };

  export type IconName = keyof typeof paths;
</script>

<script lang="ts">
  let { name }: { name: IconName } = $props();
</script>

<svg viewBox="0 0 12 12" aria-hidden="true" class={{ solid: name in solid }}><path d={paths[name]} /></svg>

<style>
  svg {
    flex: none;
    width: 0.86em;
    height: 0.86em;
    vertical-align: -0.06em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .solid {
    fill: currentColor;
    stroke: none;
  }
</style>
