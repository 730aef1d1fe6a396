<!-- First one of three ways to a model, and then only that way's providers. -->
<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
  import { untrack } from 'svelte';
  import { providerIds, type ProviderId } from '../../../core/base/settings.ts';
  import { providers } from '../../../runtime/providers/table.ts';
  import type { PickerEdits } from './edits.svelte.ts';

  interface Props {
    edits: PickerEdits;
    chosen: ProviderId;
    onchoose: (provider: ProviderId) => void;
  }

  interface Way {
    name: string;
    about: string;
    ids: ProviderId[];
  }

  let { edits, chosen, onchoose }: Props = $props();
  const id = $props.id();

  const ofKind = (kind: string): ProviderId[] => providerIds.filter((each) => providers[each].kind === kind);
  const ways: Way[] = [
    // A sign-in takes the place of OpenRouter's key.
    {
      name: 'No key',
      about: 'Any chat site, or a small model here',
      ids: ['paste', ...ofKind('device'), 'openrouter', 'echo'],
    },
    { name: 'My key', about: 'OpenAI, Anthropic and others', ids: ofKind('hosted') },
    { name: 'A server of mine', about: 'Ollama, LM Studio, or any address', ids: ofKind('server') },
  ];

  let picked = $state.raw<Way>(untrack(() => ways[edits.connection(chosen).key ? 1 : 0]!));
  const way = $derived([picked, ...ways].find(({ ids }) => ids.includes(chosen))!);
  const isOffered = (each: ProviderId): boolean =>
    each !== 'browser' || each === chosen || models.browserModel !== 'unavailable';

  /** It opens on a provider that the person has used, if there is one. */
  function turnTo(next: Way): void {
    picked = next;
    onchoose(next.ids.find((each) => edits.connection(each).model && each !== 'openrouter') ?? next.ids[0]!);
  }
</script>

<div class="ways" role="radiogroup" aria-label="Way to a model">
  {#each ways as each, index (each.name)}
    <label>
      <input
        type="radio"
        name="{id}-way"
        aria-label={each.name}
        aria-describedby="{id}-{index}"
        checked={each === way}
        onchange={() => turnTo(each)}
      />
      <strong>{each.name}</strong>
      <span id="{id}-{index}" class="about muted small">{each.about}</span>
    </label>
  {/each}
</div>
<div class="providers row wraps" role="radiogroup" aria-label="Provider">
  {#each way.ids.filter(isOffered) as each (each)}
    <label class="row">
      <input type="radio" name="{id}-provider" checked={each === chosen} onchange={() => onchoose(each)} />
      {providers[each].label}
      {#if edits.connection(each).key}<span class="muted small">has key</span>{/if}
    </label>
  {/each}
</div>

<style>
  .ways {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 8px;
  }

  label {
    position: relative;
    border: 1px solid var(--line-strong);
  }

  .ways label {
    display: grid;
    align-content: start;
    padding: 10px 12px;
    border-radius: 9px;
  }

  .providers {
    gap: 6px;
  }

  .providers label {
    gap: 6px;
    min-height: 30px;
    padding: 0 10px;
    border-radius: 15px;
    font-size: 13px;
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
    border-color: var(--accent);
    background: var(--accent-faint);
    box-shadow: 0 0 0 1px var(--accent);
    color: var(--accent);
  }

  @media (width < 480px) {
    .ways label {
      align-content: center;
      padding: 8px 4px;
      text-align: center;
    }

    .about {
      display: none;
    }
  }
</style>
