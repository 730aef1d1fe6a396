<!-- What a reply that passed was checked for. -->
<script lang="ts">
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Fold from '$lib/ui/Fold.svelte';
  import { count } from '$lib/ui/format.ts';
  import Icon from '$lib/ui/Icon.svelte';
  import type { Findings } from '../../../../core/contract/contract.ts';

  let { findings }: { findings: Findings } = $props();

  const { form, quotes = [], requirements = 0, judgements = [], unjudged, warnings = [] } = $derived(findings);
  const passed = $derived(
    [
      form !== 'text' && (form === 'typed' ? 'Type' : 'Form'),
      quotes.length > 0 && `${count(quotes.length, 'quote')} found`,
      requirements > 0 && count(requirements, 'requirement'),
      judgements.length > 0 && count(judgements.length, 'judgement'),
    ].filter(Boolean),
  );
</script>

<p class="passed muted">
  {#each passed as label (label)}<span><Icon name="check" /> {label}</span>{/each}
  {#if unjudged}<span><Icon name="dash" /> No judge has seen it here</span>{/if}
</p>
{#if warnings.length > 0}
  <Callout tone="warn">
    {#each warnings as { message }, index (index)}<p>
        <Icon name="warn" /> Preferred, but not met: <CodeText text={message} />
      </p>{/each}
  </Callout>
{/if}
{#if judgements.length > 0}
  <Fold summary="What the judge said">
    {#each judgements as { rubric, reason }, index (index)}<p><span class="muted">{rubric}</span> {reason}</p>{/each}
  </Fold>
{/if}

<style>
  .passed {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
  }
</style>
