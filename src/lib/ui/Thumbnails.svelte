<script lang="ts">
  import type { Image } from '../../core/base/message.ts';
  import Thumbnail from './Thumbnail.svelte';

  let { images, contentOf }: { images: Image[]; contentOf: (path: string) => string | Uint8Array | undefined } =
    $props();

  const mostShown = 24;
</script>

<ul class="bare-list" aria-label="Images">
  {#each images.slice(0, mostShown) as { path, width, height }, index (index)}
    <li>
      <Thumbnail content={contentOf(path)} name="Preview of {path}" />
      <p class="muted small clipped" title="{path}, {width} × {height}">{path}</p>
    </li>
  {/each}
  {#if images.length > mostShown}<li class="muted small">{images.length - mostShown} more</li>{/if}
</ul>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 8px 12px;
    padding: 0 12px 10px;
  }

  li {
    max-width: 160px;
  }
</style>
