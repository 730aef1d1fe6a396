<!-- Why a term is offered, and the sentences that it stands in. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import type { Sighting } from '../../../../assist/lexicon/candidate.ts';
  import type { Card } from './cards.ts';

  let { card = $bindable() }: { card: Card } = $props();

  const sentenceOf = ({ before, text, after }: Sighting): string => before + text + after;
</script>

{#if card.sightings.length > 0}
  <section class="stack" aria-label="Where it stands">
    <p class="muted small">{card.reason}</p>
    {#each card.sightings as sighting, index (index)}
      <figure>
        <blockquote dir="auto">
          {sighting.before}{#if sighting.text}<mark>{sighting.text}</mark>{/if}{sighting.after}
        </blockquote>
        <figcaption class="muted small">
          {sighting.where}
          {#if !card.definition}
            <Button kind="link" onclick={() => (card.definition = sentenceOf(sighting))}>
              Start from this sentence
            </Button>
          {/if}
        </figcaption>
      </figure>
    {/each}
  </section>
{/if}

<style>
  section {
    gap: 8px;
  }

  figure {
    margin: 0;
    padding-left: 12px;
    border-left: 2px solid var(--line-strong);
    overflow-wrap: anywhere;
  }

  blockquote {
    margin: 0;
  }

  figcaption :global(button) {
    min-height: 24px;
    margin-left: 8px;
  }
</style>
