<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { findRun, labelRun } from '$lib/storage/runs.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { titleOf } from '../../../core/records/history.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { runId: id } = view.argumentsOf('nameRun');

  /** A version is there to be compared with later, so its run is kept. */
  function name(title: string, isVersion: boolean): void {
    labelRun(id, { title, ...(isVersion && { pinned: true }) }).then(
      () => cases.revision++,
      (error) => notices.fail('The name was not saved.', error),
    );
  }
</script>

{#await findRun(id).catch(() => undefined) then row}
  {const isVersion = row?.kind === 'cases'}
  <NameDialog
    title={isVersion ? 'Name this version' : 'Name this run'}
    verb="Save"
    initial={!row ? '' : isVersion ? (row.title ?? '') : titleOf(row)}
    onaccept={(title) => name(title, isVersion)}
    {onclose}
  >
    <p class="muted small">
      {isVersion
        ? 'The prompt is kept as it was in this run, with its results. Later runs are compared with it.'
        : 'History finds it by this name, which its follow-ups keep.'}
    </p>
  </NameDialog>
{/await}
