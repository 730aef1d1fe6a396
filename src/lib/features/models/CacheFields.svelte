<script lang="ts">
  import { storage } from '$lib/storage/load.ts';
  import Button from '$lib/ui/Button.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import { defaultCacheHours } from '../../../core/records/settings.ts';
  import type { PickerEdits } from './edits.svelte.ts';

  let { edits }: { edits: PickerEdits } = $props();
  const hours = $derived(edits.preferences.cacheHours ?? defaultCacheHours);

  let outcome = $state('');

  async function clear(): Promise<void> {
    outcome = await (await storage()).clearCache().then(
      () => 'The cache is empty.',
      (error) => `It could not be emptied. ${error}`,
    );
  }
</script>

<Fold summary={hours ? `The cache keeps a reply for ${count(hours, 'hour')}` : 'The cache is off'}>
  <div class="row wraps">
    <label class="row">
      Hours
      <input
        type="number"
        required
        min="0"
        max="100000"
        step="any"
        value={hours}
        onchange={({ currentTarget: input }) =>
          input.reportValidity() && edits.prefer({ cacheHours: input.valueAsNumber })}
      />
    </label>
    <Button onclick={clear}>Empty it</Button>
    <span class="muted small" aria-live="polite">
      {outcome || 'Only a reply that passed is used again. 0 turns it off.'}
    </span>
  </div>
</Fold>

<style>
  div {
    gap: 8px 16px;
  }

  input {
    width: 104px;
  }
</style>
