<script lang="ts">
  import { runs } from '$lib/state/runs.svelte.ts';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import { forms, shown, type Form } from './shown.svelte.ts';

  const items = $derived(
    Object.entries(forms).map(([form, label]) => ({
      label,
      checked: form === shown.form,
      run: () => (shown.form = form as Form),
    })),
  );
  const text = $derived(shown.form === 'request' ? shown.request : shown.reply.text);
</script>

{#if shown.attempts.length > 0 && !runs.refused && !shown.live?.question}
  <Menu label={forms[shown.form]} {items} />
  <CopyButton text={() => text} disabled={!text} />
{/if}
