<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import { gravest, icons, tally } from './problems.ts';

  const severity = $derived(gravest(compilation.diagnostics)?.severity);
</script>

{#if compilation.result}
  <button class={severity} aria-expanded={view.problemsOpen} onclick={() => (view.problemsOpen = !view.problemsOpen)}>
    <Icon name={severity ? icons[severity] : 'check'} />
    <span aria-live="polite">{tally(compilation.diagnostics)}</span>
  </button>
{/if}

<style>
  button {
    height: 100%;
  }

  button:hover {
    text-decoration: underline;
  }

  .error {
    color: var(--bad);
    font-weight: 600;
  }

  .warning {
    color: var(--warn);
  }
</style>
