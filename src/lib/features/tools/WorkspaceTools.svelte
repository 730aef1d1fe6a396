<!-- What the open workspace may use without asking, and the values that it keeps. -->
<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { tools } from '$lib/state/models/tools.svelte.ts';
  import { deleteValue, listValues, type Grant } from '$lib/storage/tools.ts';
  import Button from '$lib/ui/Button.svelte';
  import { onMount } from 'svelte';

  const longestPreview = 300;
  const { id } = session.workspace;

  let values = $state.raw<Awaited<ReturnType<typeof listValues>>>();
  const grants = $derived(tools.settings.grants.filter(({ workspaceId }) => workspaceId === id));

  function previewOf(value: unknown): string {
    const text = JSON.stringify(value);
    return text.length > longestPreview ? `${text.slice(0, longestPreview)}…` : text;
  }

  async function readValues(): Promise<void> {
    values = await listValues(id);
  }

  function revoke({ origin, name }: Grant): void {
    const stays = (other: Grant): boolean => other.workspaceId !== id || other.origin !== origin || other.name !== name;
    tools
      .change((settings) => ({ ...settings, grants: settings.grants.filter(stays) }))
      .catch((error) => notices.fail('It was not revoked.', error));
  }

  function remove(key: string): void {
    deleteValue(id, key)
      .then(readValues)
      .catch((error) => notices.fail('The value was not deleted.', error));
  }

  onMount(() => void readValues().catch((error) => notices.fail('The kept values could not be read.', error)));
</script>

<section class="card" aria-label="Allowed without asking">
  <h3 class="card-head">Allowed without asking</h3>
  {#each grants as grant, index (index)}
    <div class="row entry">
      <p>
        <code>{grant.name}</code>
        <span class="muted">{grant.origin === 'builtin' ? 'built in' : `of ${grant.origin}`}</span>
      </p>
      <Button kind="link" aria-label="Revoke {grant.name}" onclick={() => revoke(grant)}>Revoke</Button>
    </div>
  {:else}
    <p class="entry muted">None. Each use of the network or of a server is put to you first.</p>
  {/each}
</section>

<section class="card" aria-label="Kept values">
  <h3 class="card-head">Kept values</h3>
  {#each values ?? [] as { key, value } (key)}
    <div class="row entry">
      <div>
        <code>{key}</code>
        <p class="muted"><code>{previewOf(value)}</code></p>
      </div>
      <Button kind="link" aria-label="Delete {key}" onclick={() => remove(key)}>Delete</Button>
    </div>
  {:else}
    {#if values}<p class="entry muted">None. The tool <code>store</code> keeps a value for later runs.</p>{/if}
  {/each}
</section>

<p class="muted small">No link or archive holds either. A backup holds the kept values.</p>

<style>
  .entry {
    justify-content: space-between;
    padding: 8px 12px;
    border-top: 1px solid var(--line);
  }

  .entry > :global(button) {
    flex: none;
  }
</style>
