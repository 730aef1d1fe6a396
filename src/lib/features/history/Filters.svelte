<script lang="ts">
  import type { RunRow } from '$lib/storage/runs.ts';
  import type { HistoryFilter } from '../../../core/records/history.ts';
  import { outcomes } from '../../../core/records/outcome.ts';

  interface Props {
    filter: HistoryFilter;
    everywhere: boolean;
    rows: RunRow[];
  }

  let { filter = $bindable(), everywhere = $bindable(), rows }: Props = $props();

  const periods = Object.entries({ 'Last 24 hours': 1, 'Last 7 days': 7, 'Last 30 days': 30 }).map(([label, days]) => ({
    label,
    since: Date.now() - days * 86_400_000,
  }));
  const models = $derived([...new Set(rows.flatMap(({ digest }) => digest?.models ?? []))].sort());
</script>

<div class="row">
  <input
    type="search"
    class="grows"
    aria-label="Search runs"
    placeholder="Search prompts and replies"
    bind:value={filter.query}
  />
  <label class="row"><input type="checkbox" bind:checked={filter.pinned} />Pinned</label>
</div>
<div class="fields">
  <select aria-label="Workspace" bind:value={everywhere}>
    <option value={false}>This workspace</option>
    <option value={true}>All workspaces</option>
  </select>
  <select aria-label="Period" bind:value={filter.since}>
    <option value={undefined}>Any time</option>
    {#each periods as { label, since } (label)}<option value={since}>{label}</option>{/each}
  </select>
  <select aria-label="Model" bind:value={filter.model}>
    <option value={undefined}>Any model</option>
    {#each models as model (model)}<option value={model}>{model}</option>{/each}
  </select>
  <select aria-label="Outcome" bind:value={filter.outcome}>
    <option value={undefined}>Any outcome</option>
    {#each outcomes as outcome (outcome)}<option value={outcome}>
        {outcome[0]?.toUpperCase()}{outcome.slice(1)}
      </option>{/each}
  </select>
</div>

<style>
  .fields {
    --field-width: 140px;
  }
</style>
