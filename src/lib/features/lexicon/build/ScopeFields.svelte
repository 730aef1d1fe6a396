<script lang="ts">
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { knownDomains, scopeOf, targetOf, type Scope } from './target.ts';

  let { scope = $bindable() }: { scope: Scope } = $props();

  const domains = $derived(knownDomains());
  /** No domain's name can be this. */
  const newDomain = '\n';

  function choose(value: string): void {
    scope.isNew = value === newDomain;
    scope.domain = scope.isNew ? '' : value;
  }
</script>

<label class="labelled">
  Where
  <select bind:value={() => (scope.isNew ? newDomain : scope.domain), choose}>
    {#if !session.workspace.isLibrary || (!scope.isNew && !scope.domain)}
      <option value="">
        {session.workspace.isLibrary ? 'Outside any domain' : `This workspace (${targetOf(scopeOf('')).path})`}
      </option>
    {/if}
    {#each domains as name (name)}<option value={name}>The domain {name}</option>{/each}
    <option value={newDomain}>A new domain of my global lexicon</option>
  </select>
</label>
{#if scope.isNew}
  <div class="fields" style:--field-width="180px">
    <label>Name of the domain <input autocomplete="off" maxlength="60" bind:value={scope.domain} /></label>
    <label>Keywords <input autocomplete="off" placeholder="Optional, with commas" bind:value={scope.keywords} /></label>
    <label>
      Dependencies <input autocomplete="off" placeholder="Optional, with commas" bind:value={scope.dependencies} />
    </label>
  </div>
  <p class="muted small">
    It applies where a prompt says <code>@domain {scope.domain.trim() || 'name'}</code>, mentions two of the keywords,
    or has one of the dependencies.
  </p>
{/if}
