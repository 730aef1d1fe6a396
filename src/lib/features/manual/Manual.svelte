<!-- The manual's frame: search on top, contents on the left, and a page, the list of pages, or what was found. -->
<script lang="ts">
  import { afterNavigate, replaceState } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page as route } from '$app/state';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import { flushSync, onMount } from 'svelte';
  import Article from './Article.svelte';
  import Contents from './Contents.svelte';
  import { contents, pages } from './contents.ts';
  import Entries from './Entries.svelte';
  import { ManualSearch, type Hit } from './search.ts';

  const home = new URL('docs/', new URL(resolve('/'), location.href)).href;
  const order = contents.flatMap(({ entries }) => entries.map(({ page }) => page));

  const index = new ManualSearch(pages);

  let query = $state(queryInAddress());
  let listing = $state(false);
  let field: HTMLInputElement;
  let main: HTMLElement;

  const page = $derived(pages.find(({ name }) => name === route.params.page));
  const next = $derived(page && order[order.indexOf(page) + 1]);
  const hits = $derived(query.trim() ? index.find(query) : undefined);

  // The browser looked for the anchor before there was a page.
  onMount(() => document.getElementById(location.hash.slice(1))?.scrollIntoView());
  afterNavigate(followAddress);

  function show(wanted: string): void {
    query = wanted;
    listing = false;
  }

  function queryInAddress(): string {
    return new URLSearchParams(location.search).get('q') ?? '';
  }

  function followAddress(): void {
    show(queryInAddress());
  }

  /** Leaves the query in the address that is being left, for Back to find. */
  function keepQuery(): void {
    const search = hits ? `?q=${encodeURIComponent(query)}` : '';
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- the path stays as it is
    if (search || location.search) replaceState(location.pathname + search + location.hash, {});
  }

  /** A link may lead into the page that the results or the contents now cover. */
  function uncover({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    if (ctrlKey || metaKey || shiftKey || !(target as Element).closest('a:not([target])')) return;
    keepQuery();
    flushSync(() => show(''));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target === field) {
      if (event.key === 'Enter' && hits) main.querySelector('a')?.click();
    } else if (event.key === '/' || (event.key === 'k' && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      field.select();
      field.focus();
    }
  }

  const linkTo = ({ page, section }: Hit): { href: string; label: string } =>
    section.depth > 1
      ? { href: `${home}${page.name}/#${section.anchor}`, label: `${page.title} › ${section.title}` }
      : { href: `${home}${page.name}/`, label: page.title };
</script>

<svelte:head><title>{page ? `${page.title} · ` : ''}Parlance manual</title></svelte:head>
<svelte:window {onkeydown} onclickcapture={uncover} onpopstate={followAddress} />

<!-- eslint-disable svelte/no-navigation-without-resolve -- `home` is resolved -->
<header>
  <Button class="skip" onclick={() => main.focus()}>Skip to the text</Button>
  <a class="name" href={home}><span>@</span>parlance <span class="muted">manual</span></a>
  <input
    type="search"
    aria-label="Search the manual"
    aria-keyshortcuts="/"
    placeholder="Search"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    bind:this={field}
    bind:value={query}
    oninput={() => {
      listing = false;
      scrollTo(0, 0);
    }}
  />
  <span class="toggle"><Button aria-expanded={listing} onclick={() => (listing = !listing)}>Contents</Button></span>
  <a class="back" href="{home}../" data-sveltekit-reload>Playground</a>
  <p class="visually-hidden" role="status">{hits ? count(hits.length, 'section') : ''}</p>
</header>

<div class="frame">
  <nav aria-label="Contents" class={{ listing }}><Contents open={page} {home} /></nav>
  <main tabindex="-1" bind:this={main}>
    {#if hits}
      <h1>Search</h1>
      {#if hits.length === 0}<p>The manual has nothing on that. Try other words.</p>{/if}
      <Entries items={hits} linkOf={linkTo}>
        {#snippet line({ excerpt })}
          {#each excerpt as part, at (at)}{#if at % 2}<strong>{part}</strong>{:else}{part}{/if}{/each}
        {/snippet}
      </Entries>
    {:else if page}
      {#key page}<Article {page} {home} />{/key}
      {#if next}<p class="next">Next: <a href="{home}{next.name}/">{next.title}</a></p>{/if}
    {:else}
      <h1>Manual</h1>
      <p>
        Parlance is a language for prompts. If you are new, start with the tutorial. Each example in these pages opens
        in the editor with one click.
      </p>
      {#each contents as { title, entries } (title)}
        <h2 class="caption">{title}</h2>
        <Entries columns items={entries} linkOf={({ page }) => ({ href: `${home}${page.name}/`, label: page.title })}>
          {#snippet line({ covers })}<CodeText text={covers} />{/snippet}
        </Entries>
      {/each}
    {/if}
  </main>
</div>

<style>
  :global(html) {
    scroll-padding-top: 52px;
  }

  header {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 16px;
    height: 52px;
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
    background: var(--bg);
  }

  header :global(.skip) {
    position: absolute;
  }

  header :global(.skip:not(:focus)) {
    top: -52px;
  }

  header a {
    flex: none;
    text-decoration: none;
  }

  .name {
    width: 256px;
    color: inherit;
    font-size: 17px;
    font-weight: 700;
    letter-spacing: -0.02em;
  }

  .name > :first-child {
    color: var(--accent);
  }

  .name .muted {
    font-weight: 400;
  }

  input {
    flex: 0 1 360px;
  }

  .back {
    margin-left: auto;
    font-weight: 500;
  }

  .frame {
    display: grid;
    grid-template-columns: 248px minmax(0, 1fr);
  }

  nav {
    position: sticky;
    top: 52px;
    height: calc(100dvh - 52px);
    padding: 0 8px 24px;
    overflow: auto;
    overscroll-behavior: contain;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }

  main {
    display: flex;
    flex-direction: column;
    gap: 14px;
    max-width: 880px;
    padding: 32px 40px 96px;
    outline: none;
    font-size: 15px;
  }

  h1 {
    font-size: 28px;
    letter-spacing: -0.02em;
  }

  h2 {
    padding: 14px 0 4px;
    border-bottom: 1px solid var(--line);
  }

  strong {
    color: var(--text);
  }

  .next {
    margin-top: 24px;
    padding-top: 16px;
    border-top: 1px solid var(--line);
  }

  @media (width >= 800px) {
    .toggle {
      display: none;
    }
  }

  @media (width < 800px) {
    header {
      gap: 10px;
    }

    .name {
      width: 1.1em;
      overflow: hidden;
      letter-spacing: 0.2em;
      white-space: nowrap;
    }

    .frame {
      display: block;
    }

    nav {
      position: fixed;
      z-index: 1;
      width: 100%;
    }

    nav:not(.listing) {
      display: none;
    }

    main {
      padding: 20px 16px 64px;
    }
  }
</style>
