<script lang="ts">
  import { speechInUse } from '$lib/state/models/speech.ts';
  import Fold from '$lib/ui/Fold.svelte';
  import type { ProviderId } from '../../../core/base/settings.ts';
  import { providers } from '../../../runtime/providers/table.ts';
  import { isProblem } from '../../../runtime/providers/target.ts';
  import { chosenSpeechProvider, speechModels } from '../../../runtime/speech/choice.ts';
  import type { PickerEdits } from './edits.svelte.ts';

  let { edits }: { edits: PickerEdits } = $props();

  const chosen = $derived(chosenSpeechProvider(edits.connection));
  const target = $derived(speechInUse(edits.connection));

  function choose(provider: ProviderId | undefined): void {
    if (chosen) edits.changeConnection(chosen, { speechModel: undefined });
    if (provider) edits.changeConnection(provider, { speechModel: '' });
  }
</script>

<Fold summary={isProblem(target) ? 'Audio has no model to transcribe it' : `Audio is transcribed by ${target.name}`}>
  <div class="row wraps">
    <label class="row">
      Transcribe with
      <select bind:value={() => chosen, choose}>
        <option value={undefined}>The run's own provider</option>
        {#each Object.keys(speechModels) as ProviderId[] as provider (provider)}
          <option value={provider}>{providers[provider].label}</option>
        {/each}
      </select>
    </label>
    {#if chosen}
      <label class="row">
        Speech model
        <input
          autocapitalize="off"
          spellcheck="false"
          placeholder={speechModels[chosen]}
          value={edits.connection(chosen).speechModel}
          onchange={({ currentTarget }) => edits.changeConnection(chosen, { speechModel: currentTarget.value.trim() })}
        />
      </label>
    {/if}
  </div>
  <p class="muted small">
    It uses the address and key that you give that provider above. For whisper.cpp, choose llama.cpp or Your server.
  </p>
</Fold>

<style>
  div {
    gap: 8px 16px;
    margin-bottom: 4px;
  }

  input {
    width: 168px;
  }
</style>
