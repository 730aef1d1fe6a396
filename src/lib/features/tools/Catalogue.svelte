<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { tools } from '$lib/state/models/tools.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { builtinTools } from '../../../core/directives/tools.ts';
  import ServerCard from './ServerCard.svelte';
  import ServerForm from './ServerForm.svelte';
  import ToolList from './ToolList.svelte';

  let adding = $state(false);

  const declared = $derived(compilation.result?.tools.filter(({ origin }) => origin === 'declared') ?? []);
  const groups = $derived([
    ...(declared.length > 0 ? [{ title: 'Declared in this prompt', specs: declared }] : []),
    { title: 'Built in', specs: builtinTools },
  ]);
</script>

<div class="row lead">
  <p class="muted"><code>@tool name</code> offers one to the model, and a task's <code>@call</code> uses one itself.</p>
  <Button aria-expanded={adding} onclick={() => (adding = !adding)}>Add an MCP server…</Button>
</div>
{#if adding}
  <section class="card" aria-label="New server"><ServerForm onclose={() => (adding = false)} /></section>
{/if}
{#each tools.settings.servers as server (server.name)}<ServerCard {server} />{/each}
{#each groups as { title, specs } (title)}
  <section class="card" aria-label={title}>
    <h3 class="card-head">{title}</h3>
    <ToolList {specs} />
  </section>
{/each}

<style>
  .lead {
    flex-wrap: wrap;
    justify-content: space-between;
  }
</style>
