<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { count } from '$lib/ui/format.ts';
  import type { Message } from '../../../core/base/message.ts';
  import { imageTokens } from '../../../core/text/tokens.ts';
  import { exactCounts } from './exact-counts.svelte.ts';
  import { RowList } from './row-list.ts';
  import type { Card } from './rows.ts';

  /** The rows may be only a part of the message. */
  let { card, message }: { card: Card; message: Message } = $props();
  // Derived, so that a message that has not changed is not counted again.
  const text = $derived(message.text);
  const { tokens, isExact } = $derived(exactCounts.of(text));
  const path = $derived(compilation.job?.path);
  let list = $state.raw<RowList>();

  $effect(() => {
    list?.draw(card.rows);
    list?.light(path, view.narrow ? undefined : view.pointer?.line);
  });

  function point({ target }: Event): void {
    const piece = list?.pieceAt(target as Element);
    view.point(piece?.file === path ? piece?.line : undefined);
  }

  function goToSource({ target }: MouseEvent): void {
    const piece = list?.pieceAt(target as Element);
    // The end of a drag that selected text is a click too.
    if (piece?.line && getSelection()?.isCollapsed !== false) void compilation.reveal(piece);
  }
</script>

<article class="card" aria-label="Message {card.index + 1}, {card.role}">
  <div class="head">
    <h3 class="caption">{card.role}</h3>
    <span class="muted small">
      {isExact && !message.images ? '' : 'about '}{count(tokens + imageTokens(message.images), 'token')}
    </span>
  </div>
  <!-- From the keyboard, the link runs the other way: the cursor lights what its line became. -->
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
  <div
    class="rows"
    data-role={card.role}
    {@attach (element) => void (list = new RowList(element))}
    onpointermove={point}
    onpointerleave={() => view.point(undefined)}
    onclick={goToSource}
  ></div>
  {#if message.images}
    {#await import('$lib/ui/Thumbnails.svelte') then { default: Thumbnails }}<Thumbnails
        images={message.images}
        contentOf={(path) => session.workspace.fileAt(path)?.content}
      />{/await}
  {/if}
</article>

<style>
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 32px;
    padding: 0 12px;
    background: var(--panel);
  }

  h3 {
    font-size: 12px;
    letter-spacing: 0;
  }

  .rows {
    padding: 10px 0;
    font: var(--code-size) / 20px var(--mono);
    font-variant-ligatures: none;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    tab-size: 4;
  }

  .rows > :global(div) {
    padding: 0 12px;
    unicode-bidi: plaintext;
  }

  .rows :global(.blank) {
    line-height: 10px;
  }

  .rows :global(.lit) {
    background: var(--lit);
  }

  .rows :global(:is(.value, .missing)) {
    border-radius: 3px;
    background: var(--accent-soft);
    color: var(--accent);
  }

  .rows :global(.missing) {
    outline: 1px dashed var(--warn);
    background: var(--warn-soft);
    color: var(--warn);
  }
</style>
