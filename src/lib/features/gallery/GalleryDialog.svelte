<!-- The examples, by what a person wants to do. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { examples, filterExamples, type Example } from '../../../content/gallery.ts';
  import { openExample } from './open.ts';

  let { onclose }: { onclose: () => void } = $props();
  const uid = $props.id();
  let query = $state('');

  const found = $derived(filterExamples(examples, query));
  const aims = $derived([...new Set(found.map(({ aim }) => aim))]);

  function open(example: Example): void {
    onclose();
    void openExample(example);
  }

  function openFirst(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing || !query.trim() || !found[0]) return;
    event.preventDefault();
    open(found[0]);
  }
</script>

<Dialog title="Examples" wide {onclose}>
  <input
    aria-label="Filter the examples"
    placeholder="Filter by a word, or by @directive"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    bind:value={query}
    onkeydown={openFirst}
  />
  <!-- On a touch screen, a keyboard would come up for the field and cover the examples. -->
  <!-- svelte-ignore a11y_autofocus -->
  <p class="muted small" role="status" tabindex="-1" autofocus={matchMedia('(pointer: coarse)').matches}>
    {#if found.length === 0}
      No example has that. Try fewer words.
    {:else if found.length < examples.length}
      {found.length} of {examples.length} examples.
    {:else}
      Each opens filled in, as a workspace of its own, and needs no key.
    {/if}
  </p>
  {#each aims as aim (aim)}
    <section>
      <h3 class="caption">{aim}</h3>
      <ul class="bare-list">
        {#each found.filter((example) => example.aim === aim) as example (example.id)}
          {const { id, name, shows } = $derived(example)}
          <li>
            <button aria-labelledby="{uid}-{id}" aria-describedby="{uid}-{id}-shows" onclick={() => open(example)}>
              <strong id="{uid}-{id}">{name}</strong>
              <span id="{uid}-{id}-shows" class="muted"><CodeText text={shows} /></span>
            </button>
          </li>
        {/each}
      </ul>
    </section>
  {/each}
</Dialog>

<style>
  input {
    flex: none;
  }

  p {
    outline: none;
  }

  h3 {
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
    margin: 4px -8px 0;
  }

  button {
    display: grid;
    align-content: start;
    width: 100%;
    height: 100%;
    padding: 6px 8px;
    border-radius: var(--radius);
    text-align: left;
  }

  button:hover {
    background: var(--accent-faint);
  }

  strong {
    color: var(--accent);
    font-weight: 500;
  }

  span {
    font-size: 13px;
  }
</style>
