<!-- Sampling settings. One that is left empty is not set. -->
<script lang="ts">
  import { reasoningLevels, type ModelSettings } from '../../core/base/settings.ts';

  let { settings, onchange }: { settings: ModelSettings; onchange: (settings: ModelSettings) => void } = $props();

  const fields = [
    { key: 'temperature', label: 'Temperature', min: 0, max: 2, step: 'any' },
    { key: 'topP', label: 'Top p', min: 0, max: 1, step: 'any' },
    { key: 'topK', label: 'Top k', min: 1, max: 1e9 },
    { key: 'maxTokens', label: 'Max tokens', min: 1, max: 1e9 },
    { key: 'seed', label: 'Seed', min: 0, max: 2 ** 31 - 1 },
  ] as const;

  function set(key: keyof ModelSettings, value: number | string): void {
    const entries = Object.entries({ ...settings, [key]: value });
    onchange(Object.fromEntries(entries.filter(([, given]) => given !== '' && !Number.isNaN(given))));
  }
</script>

<div class="fields">
  {#each fields as { key, label, ...range } (key)}
    <label>
      {label}
      <input
        type="number"
        {...range}
        value={settings[key]}
        onchange={({ currentTarget: input }) => input.reportValidity() && set(key, input.valueAsNumber)}
      />
    </label>
  {/each}
  <label>
    Reasoning
    <select value={settings.reasoning ?? ''} onchange={(event) => set('reasoning', event.currentTarget.value)}>
      <option value=""></option>
      {#each reasoningLevels as level (level)}<option>{level}</option>{/each}
    </select>
  </label>
</div>
