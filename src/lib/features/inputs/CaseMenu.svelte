<!-- Says which case the form is filled from, and fills it from another. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';

  const mostListed = 500;
  const cases = $derived(compilation.result?.cases ?? []);
  const current = $derived(cases[compilation.caseIndex]);

  const items = $derived<MenuItem[]>([
    ...cases.slice(0, mostListed).map(({ title }, index) => ({
      label: title,
      checked: index === compilation.caseIndex,
      run: () => compilation.fillForm(index),
    })),
    'separator',
    { label: 'Clear the form', run: () => compilation.fillForm() },
  ]);
</script>

{#if cases.length > 0}
  <span class="muted" aria-hidden="true">·</span>
  <Menu label={current ? `from “${current.title}”` : 'your own values'} {items} />
{/if}
