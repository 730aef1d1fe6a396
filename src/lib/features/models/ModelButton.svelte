<!-- Names the model that Run would use, and who chose it. -->
<script lang="ts">
  import { modelLabel, models } from '$lib/state/models/models.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Icon from '$lib/ui/Icon.svelte';

  let { compact = false }: { compact?: boolean } = $props();

  const sources = {
    run: { tag: 'overrides file', help: "your choice, in place of the file's @model" },
    file: { tag: 'from file', help: "named by the file's @model" },
    default: { tag: '', help: 'your default' },
  };
  const { choice } = $derived(models);
</script>

<Button
  kind={compact ? 'quiet' : 'default'}
  aria-haspopup="dialog"
  title={choice && `${choice.model}: ${sources[choice.source].help}`}
  onclick={() => models.pick()}
>
  {#if choice}
    <span class={{ 'visually-hidden': !compact }}>Model:</span>
    <span class="clipped name">{modelLabel(choice.model)}</span>
    {#if sources[choice.source].tag}<span class="tag muted small">{sources[choice.source].tag}</span>{/if}
    {#if models.profile}<span class="name tag clipped muted small">{models.preferences.profile}</span>{/if}
  {:else}
    Choose a model
  {/if}
  <Icon name="down" />
</Button>

<style>
  .name {
    max-width: min(220px, 45vw);
  }

  .tag {
    margin-left: 2px;
    font-weight: 400;
  }
</style>
