<!-- The frame of the Reply tab. What shows a run is fetched with the first one. -->
<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Lazy from '$lib/ui/Lazy.svelte';

  runs.watch();

  function tryEcho(): void {
    models.use('echo');
    void runs.start();
  }
</script>

<section class="stack padded" aria-label="Reply">
  {#if runs.refused || runs.current}
    <Lazy load={() => import('./RunView.svelte')} />
  {:else if cases.sample !== undefined && !cases.results}
    <p class="muted">Checking the sample…</p>
  {:else}
    <div class="empty-tab">
      <h3>The reply appears here</h3>
      {#if models.choice}
        <p class="muted">Run gives the prompt to {modelLabel(models.choice.model)}, and keeps what comes back.</p>
        <Button onclick={() => runs.start()}>Get a reply</Button>
      {:else}
        <p class="muted">
          Use a provider with your own key, a model on your machine, or any chat site by copy and paste.
        </p>
        <Button onclick={() => runs.start()}>Get a reply</Button>
        <Button kind="link" onclick={tryEcho}>Or try it with no model</Button>
      {/if}
    </div>
  {/if}
</section>
