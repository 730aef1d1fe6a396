<!-- Text as written, of any length: the browser lays out only the pieces that are in sight. -->
<script lang="ts">
  let { text, mono = false }: { text: string; mono?: boolean } = $props();

  const pieceLength = 10_000;

  /** Ends a piece after a line where there is one, and never within a surrogate pair. */
  function pieceAt(from: number): string {
    const piece = text.slice(from, from + pieceLength);
    if (from + piece.length === text.length) return piece;
    const end = piece.lastIndexOf('\n') + 1;
    return end ? piece.slice(0, end) : piece.replace(/[\ud800-\udbff]$/, '');
  }

  const pieces = $derived.by(() => {
    const all: string[] = [];
    for (let from = 0; from < text.length; from += all.at(-1)?.length ?? 0) all.push(pieceAt(from));
    return all;
  });
</script>

<div class={['plain', { mono }]}>
  {#each pieces as piece, index (index)}<div class={{ later: index > 0 }}>{piece}</div>{/each}
</div>

<style>
  .plain {
    line-height: 1.6;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }

  .mono {
    font: var(--code-size) / var(--code-leading) var(--mono);
    font-variant-ligatures: none;
  }

  .later {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 3000px;
  }
</style>
