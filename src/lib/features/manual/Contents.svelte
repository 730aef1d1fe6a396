<!-- The list of pages, with the sections of the one that is open. -->
<script lang="ts">
  import CodeText from '$lib/ui/CodeText.svelte';
  import { contents } from './contents.ts';
  import type { Page } from './page.ts';

  let { open, home }: { open?: Page; home: string } = $props();

  function keepInSight(link: HTMLElement): void {
    const { top, bottom } = link.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) link.closest('nav')?.scrollTo({ top: link.offsetTop - innerHeight / 3 });
  }
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- `home` is resolved -->
{#each contents as { title, entries } (title)}
  <p class="caption">{title}</p>
  <ul class="bare-list" aria-label={title}>
    {#each entries as { page } (page.name)}
      <li>
        <a href="{home}{page.name}/" aria-current={page === open && 'page'} {@attach page === open && keepInSight}>
          {page.title}
        </a>
        {#if page === open}
          <ul class="sections bare-list">
            {#each page.sections.filter(({ depth }) => depth === 2) as { anchor, title } (anchor)}
              <li><a href="{home}{page.name}/#{anchor}"><CodeText text={title} /></a></li>
            {/each}
          </ul>
        {/if}
      </li>
    {/each}
  </ul>
{/each}

<style>
  p {
    padding: 14px 8px 4px;
  }

  a {
    display: block;
    padding: 4px 8px;
    border-radius: 6px;
    color: inherit;
    text-decoration: none;
  }

  a:hover {
    background: var(--line);
  }

  a[aria-current='page'] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }

  .sections {
    margin: 2px 0 2px 12px;
    color: var(--muted);
    font-size: 13px;
  }

  @media (pointer: coarse) {
    a {
      padding: 9px 8px;
    }
  }
</style>
