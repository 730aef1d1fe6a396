<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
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

  const groups = ['No key needed', 'Local or your own', 'With your key'] as const;

  function groupOf(id: ProviderId): (typeof groups)[number] | undefined {
    const { kind } = providers[id];
    if (id === 'browser' && id !== chosen && models.browserModel === 'unavailable') return undefined;
    // A sign-in takes the place of its key.
    if (kind === 'hosted' && id !== 'openrouter') return 'With your key';
    return kind === 'server' ? 'Local or your own' : 'No key needed';
  }
</script>

<div class="groups" role="radiogroup" aria-label="Provider">
  {#each groups as caption (caption)}
    <p class="caption">{caption}</p>
    <div class="group">
      {#each providerIds.filter((id) => groupOf(id) === caption) as id (id)}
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
