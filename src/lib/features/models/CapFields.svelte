<!-- The person's own cap on a run. -->
<script lang="ts">
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import { defaultCap, type Cap } from '../../../core/records/settings.ts';
  import type { PickerEdits } from './edits.svelte.ts';

  let { edits }: { edits: PickerEdits } = $props();
  const cap = $derived(edits.preferences.cap ?? defaultCap);

  const fields = [
    ['calls', 'Calls'],
    ['tokens', 'Tokens'],
  ] as const;

  function change(field: keyof Cap, input: HTMLInputElement): void {
    if (input.reportValidity()) edits.prefer({ cap: { ...cap, [field]: input.valueAsNumber } });
  }
</script>

<Fold summary="A run pauses to ask at {count(cap.calls, 'call')} or {count(cap.tokens, 'token')}">
  <div class="row wraps">
    {#each fields as [field, label] (field)}
      <label class="row">
        {label}
        <input
          type="number"
          required
          min="1"
          max="1000000000"
          value={cap[field]}
          onchange={(event) => change(field, event.currentTarget)}
        />
      </label>
    {/each}
    <span class="muted small">Retries and fallbacks count. No file can raise this.</span>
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
