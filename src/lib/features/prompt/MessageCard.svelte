<script lang="ts">
  import { count } from '$lib/ui/format.ts';
  import { estimateTokens } from '../../../core/text/tokens.ts';
  import { comesFrom, type Card } from './rows.ts';

  let { card, litLine }: { card: Card; litLine: number | undefined } = $props();
  const text = $derived(card.text);
  const tokens = $derived(estimateTokens(text));
</script>

<article aria-label="Message {card.index + 1}, {card.role}">
  <div class="head">
    <h3 class="caption">{card.role}</h3>
    <span class="muted small">about {count(tokens, 'token')}</span>
  </div>
  <!-- prettier-ignore -->
  <div class="text" data-role={card.role}>{#each card.rows as row, index (index)}<div
    class={{ lit: comesFrom(row, litLine), blank: row[0]?.text === '\n' }}
  >{#each row as piece, index (index)}<span class={piece.kind} data-line={piece.line}>{piece.text}</span>{/each}</div>{/each}</div>
</article>

<style>
  article {
    overflow: clip;
    border: 1px solid var(--line);
    border-radius: 9px;
  }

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

  div.text {
    padding: 10px 0;
    font: var(--code-size) / 20px var(--mono);
    font-variant-ligatures: none;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    tab-size: 4;
  }

  .text > div {
    padding: 0 12px;
    unicode-bidi: plaintext;
  }

  .blank {
    line-height: 10px;
  }

  .lit {
    background: var(--lit);
  }

  .value,
  .missing {
    border-radius: 3px;
    background: var(--accent-soft);
    color: var(--accent);
  }

  .missing {
    outline: 1px dashed var(--warn);
    background: var(--warn-soft);
    color: var(--warn);
  }
</style>
