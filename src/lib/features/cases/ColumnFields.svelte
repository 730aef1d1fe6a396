<script lang="ts">
  import { models } from '$lib/state/models/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import SamplingFields from '$lib/ui/SamplingFields.svelte';
  import { own } from '../../../core/base/json.ts';
  import { lackOf, type Choice } from './columns.ts';

  interface Props {
    name: string;
    choice: Choice;
    versions: string[];
    /** The id of a list of models' names. */
    list: string;
    onremove?: () => void;
  }

  let { name, choice = $bindable(), versions, list, onremove }: Props = $props();

  const profiles = $derived(models.preferences.profiles ?? {});
  const lack = $derived(lackOf(choice.model));
  const set = $derived(Object.keys(choice.settings).length);

  async function setUp(): Promise<void> {
    if (await models.pick({ model: choice.model || undefined })) choice.model = models.choice?.model ?? '';
  }

  function takeModelOf(profile: string): void {
    choice.model = own(profiles, profile)?.model ?? choice.model;
  }
</script>

<div class="column card" role="group" aria-label={name}>
  <div class="fields">
    <label>Model<input {list} autocapitalize="off" spellcheck="false" bind:value={choice.model} /></label>
    {#if versions.length > 0}
      <label>
        Prompt
        <select bind:value={choice.version}>
          <option value="">As it is now</option>
          {#each versions as version (version)}<option value={version}>{version}</option>{/each}
        </select>
      </label>
    {/if}
    {#if Object.keys(profiles).length > 0}
      <label>
        Profile
        <select bind:value={choice.profile} onchange={(event) => takeModelOf(event.currentTarget.value)}>
          <option value="">None</option>
          {#each Object.keys(profiles) as profile (profile)}<option value={profile}>{profile}</option>{/each}
        </select>
      </label>
    {/if}
  </div>
  {#if choice.model === 'paste'}<p class="muted small">That is Copy and paste: you supply each reply.</p>{/if}
  {#if lack}<p class="error-text">
      <CodeText text={lack} />
      <Button kind="link" onclick={setUp}>Set one up…</Button>
    </p>{/if}
  <div class="foot">
    <Fold summary={set ? `Sampling: ${set} set` : 'Sampling'}>
      <SamplingFields settings={choice.settings} onchange={(settings) => (choice.settings = settings)} />
    </Fold>
    {#if onremove}<Button kind="quiet" onclick={onremove}>Remove</Button>{/if}
  </div>
</div>

<style>
  .column {
    display: grid;
    flex: none;
    gap: 6px;
    padding: 10px 12px 6px;
  }

  .fields {
    --field-width: 180px;
  }

  .foot {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: 8px;
  }
</style>
