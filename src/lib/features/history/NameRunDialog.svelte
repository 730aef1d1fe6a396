<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { findRun, labelRun } from '$lib/storage/runs.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { titleOf } from '../../../core/records/history.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { runId: id } = view.argumentsOf('nameRun');

  function name(title: string): void {
    labelRun(id, { title }).catch((error) => notices.fail('The name was not saved.', error));
  }
</script>

{#await findRun(id).catch(() => undefined) then row}
  <NameDialog title="Name this run" verb="Save" initial={row ? titleOf(row) : ''} onaccept={name} {onclose}>
    <p class="muted small">History finds it by this name, which its follow-ups keep.</p>
  </NameDialog>
{/await}
