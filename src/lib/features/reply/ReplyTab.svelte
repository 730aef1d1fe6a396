<!-- The frame of the Reply tab. What shows a run is fetched with the first one. -->
<script lang="ts">
  import { cases } from '$lib/state/cases.svelte.ts';
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Lazy from '$lib/ui/Lazy.svelte';

  runs.watch();
</script>

<section class="stack padded" aria-label="Reply">
  {#if runs.refused || runs.current}
    <Lazy load={() => import('./RunView.svelte')} />
  {:else if cases.sample !== undefined && !cases.results}
    <p class="muted">Checking the sample…</p>
  {:else}
    <div class="empty-tab">
      <h3>The reply appears here</h3>
      <p class="muted">
        Run gives the prompt to {models.choice ? modelLabel(models.choice.model) : 'a model that you choose'}, and
        checks what comes back.
      </p>
      <Button onclick={() => runs.start()}>Get a reply</Button>
    </div>
  {/if}
</section>
