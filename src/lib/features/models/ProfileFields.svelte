<!-- Named settings: the one in use, and ways to make and delete them. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import SamplingFields from '$lib/ui/SamplingFields.svelte';
  import type { PickerEdits } from './edits.svelte.ts';

  interface Props {
    edits: PickerEdits;
    /** The one that the picker is on, which a new profile keeps. */
    model?: string;
    onmodel: (model: string) => void;
  }

  let { edits, model, onmodel }: Props = $props();
  let naming = $state(false);

  const names = $derived(Object.keys(edits.preferences.profiles ?? {}).sort());
  const name = $derived(edits.profile && edits.preferences.profile);

  function choose(chosen: string): void {
    edits.prefer({ profile: chosen || undefined });
    if (edits.profile?.model) onmodel(edits.profile.model);
  }

  function create(created: string): void {
    edits.setProfile(created, { ...edits.profile, model });
    edits.prefer({ profile: created });
  }

  function remove(removed: string): void {
    edits.setProfile(removed);
    choose('');
  }
</script>

<Fold summary={name ? `Profile: ${name}` : 'No profile'}>
  <div class="stack">
    <div class="row">
      <select aria-label="Profile" value={name ?? ''} onchange={(event) => choose(event.currentTarget.value)}>
        <option value="">None</option>
        {#each names as each (each)}<option value={each}>{each}</option>{/each}
      </select>
      <Button onclick={() => (naming = true)}>New profile…</Button>
      {#if name}<Button onclick={() => remove(name)}>Delete it</Button>{/if}
    </div>
    {#if name && edits.profile}
      <SamplingFields settings={edits.profile} onchange={(settings) => edits.setProfile(name, settings)} />
    {/if}
    <p class="muted small">A profile keeps a model and sampling settings. They count wherever a file sets none.</p>
  </div>
</Fold>

{#if naming}
  <NameDialog
    title="New profile"
    verb="Create"
    initial=""
    check={(typed) => (names.includes(typed) ? 'There is already a profile of that name.' : undefined)}
    onaccept={create}
    onclose={() => (naming = false)}
  />
{/if}
