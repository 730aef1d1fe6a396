<!-- Says which case the form is filled from, and fills it from another. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import Menu from '$lib/ui/Menu.svelte';
  import type { MenuItem } from '$lib/ui/menu.ts';
  import type { JsonObject } from '../../../core/base/json.ts';

  const mostListed = 500;
  const cases = $derived(compilation.result?.cases ?? []);
  const current = $derived(cases[compilation.caseIndex]);

  const items = $derived<MenuItem[]>([
    ...cases.slice(0, mostListed).map(({ title, inputs }, index) => ({
      label: title,
      checked: index === compilation.caseIndex,
      run: () => fill(index === 0 ? undefined : inputs),
    })),
    'separator',
    { label: 'Clear the form', run: () => fill({}) },
  ]);

  function fill(values: JsonObject | undefined): void {
    const { workspace } = session;
    const file = workspace.prompt;
    if (!file || file.inputs === values) return;
    const typed = current ? undefined : file.inputs;
    workspace.setInputs(file, values);
    if (!typed || Object.keys(typed).length === 0) return;
    notices.show('The values that you typed were replaced.', {
      action: { label: 'Undo', run: () => workspace.setInputs(file, typed) },
    });
  }
</script>

{#if cases.length > 0}
  <span class="muted" aria-hidden="true">·</span>
  <Menu label={current ? `from “${current.title}”` : 'your own values'} {items} />
{/if}
