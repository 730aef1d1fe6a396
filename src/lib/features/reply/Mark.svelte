<!-- A verdict's sign, so that colour is not its only signal. -->
<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';
  import type { Verdict } from './verdict.ts';

  let { verdict }: { verdict: Verdict } = $props();
</script>

{#if verdict.icon}<Icon name={verdict.icon} />{:else}<span aria-hidden="true"></span>{/if}

<style>
  span {
    flex: none;
    width: 11px;
    height: 11px;
    border: 1.5px solid;
    border-right-color: transparent;
    border-radius: 50%;
  }

  @media (prefers-reduced-motion: no-preference) {
    span {
      /* In steps, as sixty frames a second would take time from a model on this device. */
      animation: turn 1s steps(8) infinite;
    }
  }

  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
