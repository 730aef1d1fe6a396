<script lang="ts">
  import { providerIds, type ProviderId } from '../../../core/base/settings.ts';
  import { providers } from '../../../runtime/providers/table.ts';
  import type { PickerEdits } from './edits.svelte.ts';

  interface Props {
    edits: PickerEdits;
    chosen: ProviderId;
    onchoose: (provider: ProviderId) => void;
  }

  let { edits, chosen, onchoose }: Props = $props();
  const name = $props.id();

  const groups = { 'No key needed': ['none', 'device'], 'Local or your own': ['server'], 'With your key': ['hosted'] };
</script>

<div class="groups" role="radiogroup" aria-label="Provider">
  {#each Object.entries(groups) as [caption, kinds] (caption)}
    <p class="caption">{caption}</p>
    <div class="group">
      {#each providerIds.filter((id) => kinds.includes(providers[id].kind)) as id (id)}
        <label>
          <input type="radio" {name} checked={id === chosen} onchange={() => onchoose(id)} />
          {providers[id].label}
          {#if edits.connection(id).key}<span class="muted small">has key</span>{/if}
        </label>
      {/each}
    </div>
  {/each}
</div>

<style>
  .caption {
    padding: 0 8px 3px;
  }

  .group + .caption {
    margin-top: 10px;
  }

  label {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    min-height: 27px;
    padding: 0 8px;
    border-radius: 6px;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }

  label:hover {
    background: var(--panel);
  }

  label:has(:checked) {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 600;
  }

  @media (max-width: 599.98px) {
    .caption {
      padding-left: 0;
    }

    .group {
      display: flex;
      flex-wrap: wrap;
      gap: 6px;
    }

    label {
      min-height: 32px;
      border: 1px solid var(--line-strong);
      font-size: 13px;
    }
  }
</style>
