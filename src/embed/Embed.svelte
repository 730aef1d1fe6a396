<!-- A link's workspace, read-only, for a frame in another site's page. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import { Refusal } from '../core/base/refusal.ts';
  import Panes from './Panes.svelte';
  import { readShown } from './shown.ts';

  let fragment = $state(location.hash);
  const reading = $derived(readShown(fragment));
</script>

<svelte:window onhashchange={() => (fragment = location.hash)} />

<!-- eslint-disable svelte/no-navigation-without-resolve -- it is built without the router -->
<div class="frame">
  <header class="row">
    <h1 class="clipped">
      <span aria-hidden="true">@</span>
      {#await reading then { bundle, first }}{bundle.name || first}{:catch}Parlance{/await}
    </h1>
    <a href="../{fragment}" target="_blank">Open in Parlance</a>
  </header>
  {#await reading then shown}
    {#key shown}<Panes {shown} />{/key}
  {:catch error}
    <main>
      <p role="alert">
        <CodeText text={error instanceof Refusal ? error.message : 'This could not be loaded. Check the network.'} />
      </p>
    </main>
  {/await}
</div>

<style>
  /* The system's fonts cost the host page nothing. */
  :global(body) {
    --font: system-ui, sans-serif;
    --mono: ui-monospace, monospace;
  }

  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100dvh;
    overflow: clip;
    border: 1px solid var(--line-strong);
    border-radius: 9px;
  }

  header {
    justify-content: space-between;
    height: 38px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  h1 span {
    color: var(--accent);
  }

  a {
    flex: none;
    padding: 4px 0;
    font-weight: 500;
    text-decoration: none;
  }

  p {
    padding: 14px;
  }
</style>
