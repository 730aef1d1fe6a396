<!-- One page of the manual. It is drawn at once, so that the browser can scroll to an anchor, or back to where it was. -->
<script lang="ts">
  import { latest } from '$lib/ui/latest.ts';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import { loadHighlighters, toBlocks, type Block } from '$lib/ui/markdown/blocks.ts';
  import '$lib/ui/markdown/markdown.css';
  import { sanitize } from '$lib/ui/markdown/sanitize.ts';
  import type { Bundle } from '../../../core/records/bundle.ts';
  import { addressOf } from './contents.ts';
  import { exampleOf, type Fence, type Page, type Section } from './page.ts';

  let { page, home }: { page: Page; home: string } = $props();

  let blocks = $derived(read());

  // The text does not wait for its colours, and the reader may have left before they come.
  $effect(() =>
    latest(
      () => loadHighlighters(page.text),
      () => (blocks = read()),
    ),
  );

  function read(): (Block & { section: Section; fence?: Fence })[] {
    return page.sections.flatMap((section) =>
      toBlocks(section.text, { addressOf: (href) => addressOf(href, page, home) }).map((block) => {
        const fence = page.fences.find((each) => each.section === section && each.text === `${block.code}\n`);
        return { ...block, section, fence };
      }),
    );
  }

  async function linkTo(example: Bundle): Promise<string> {
    const { writeLink } = await import('../../../bundle/link.ts');
    return `${home}../#w=${await writeLink(example)}`;
  }

  function linkHeading(heading: Element, { anchor }: Section): void {
    const link = document.createElement('a');
    link.href = `#${(heading.id = anchor)}`;
    link.append(...heading.childNodes);
    heading.append(link);
  }

  /** A narrow screen shows each row as a list, in which a cell has to name its column. */
  function labelCells({ rows: [head, ...rows] }: HTMLTableElement): void {
    const titles = [...head!.cells];
    for (const title of titles) if (!title.textContent) title.replaceWith(document.createElement('td'));
    if (titles.length < 3) return;
    for (const cell of rows.flatMap(({ cells }) => [...cells].slice(1))) {
      const title = titles[cell.cellIndex]?.textContent;
      if (title) cell.dataset.column = title;
    }
  }

  function draw(html: string, section: Section): DocumentFragment {
    const block = sanitize(html, home);
    const first = block.firstElementChild;
    if (first instanceof HTMLHeadingElement) linkHeading(first, section);
    block.querySelectorAll('table').forEach(labelCells);
    return block;
  }
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- `home` is resolved -->
<article class="markdown">
  {#each blocks as { html, code, section, fence }, index (index)}
    {const example = $derived(fence && exampleOf(page, fence))}
    <div class="block">
      <div {@attach (node) => node.replaceChildren(draw(html, section))}></div>
      {#if code !== undefined}
        <div class="actions row small">
          {#if fence?.path}<code class="muted">{fence.path}</code>{/if}
          <CopyButton text={() => code} />
          {#if example}
            {#await linkTo(example) then href}
              <a {href} target="_blank" data-sveltekit-reload>Open in the editor</a>
            {:catch}
              <span class="muted">Reload the page to open it in the editor.</span>
            {/await}
          {/if}
        </div>
      {/if}
    </div>
  {/each}
</article>

<style>
  .actions {
    justify-content: flex-end;
    min-height: 28px;
    gap: 16px;
    padding: 0 4px;
  }

  .actions code {
    margin-right: auto;
    background: none;
  }

  .actions a {
    padding: 4px 0;
    font-weight: 500;
    text-decoration: none;
  }

  article.markdown :global {
    .block {
      content-visibility: visible;
    }

    h1 {
      font-size: 28px;
      letter-spacing: -0.02em;
    }

    .block + .block :is(h2, h3) {
      padding-top: 20px;
    }

    h2 {
      font-size: 20px;
    }

    h3,
    h3 code {
      font-size: 16px;
    }

    :is(h1, h2, h3, h4) a {
      color: inherit;
      text-decoration: none;
    }

    :is(h2, h3, h4) a:is(:hover, :focus-visible)::after {
      content: ' #' / '';
      color: var(--muted);
    }

    table {
      font-size: 14px;
    }

    thead td {
      border: 0;
      background: var(--panel);
    }

    @media (width < 600px) {
      table {
        width: auto;
        overflow-wrap: anywhere;
      }

      :is(thead, tbody, tr, th, td) {
        display: block;
        padding: 0;
        border: 0;
        text-align: left;
      }

      tr {
        padding: 8px 12px;
      }

      thead tr {
        background: var(--panel);
      }

      thead tr > :not(:first-child),
      thead:has(td:first-child),
      td:empty {
        display: none;
      }

      tr + tr {
        border-top: 1px solid var(--line);
      }

      td:first-child {
        font-weight: 600;
      }

      [data-column]::before {
        content: attr(data-column) ': ';
        color: var(--muted);
      }
    }
  }
</style>
