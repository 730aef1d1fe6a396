<!-- Mounts whichever dialog about models is open. Their code is fetched only then. -->
<script lang="ts">
  import { models, type ModelDialog } from '$lib/state/models/models.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';

  void models.load();

  async function orClose<Module>(loading: Promise<Module>, dialog: ModelDialog): Promise<Module | undefined> {
    try {
      return await loading;
    } catch (error) {
      notices.fail('The dialog could not be loaded. Check the network, then reload the page.', error);
      dialog.close(false);
    }
  }
</script>

{#each models.dialog ? [models.dialog] : [] as dialog (dialog)}
  {#if dialog.name === 'picker'}
    {#await orClose(import('./Picker.svelte'), dialog) then picker}
      {#if picker}<picker.default options={dialog} onclose={dialog.close} />{/if}
    {/await}
  {:else}
    {#await orClose(import('./Consent.svelte'), dialog) then consent}
      {#if consent}<consent.default onclose={dialog.close} />{/if}
    {/await}
  {/if}
{/each}
