<!-- The open lexicon as a table. It shares one text and one undo history with the Markdown. -->
<script lang="ts">
  import { withUndo } from '$lib/state/workspace/changes.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { count } from '$lib/ui/format.ts';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { listNames } from '../../../core/base/names.ts';
  import { removeTerm, updateTerm } from '../../../core/lexicon/edit.ts';
  import type { Section, Term, Wording } from '../../../core/lexicon/lexicon.ts';
  import { parseLexicon } from '../../../core/lexicon/parse.ts';
  import { rowKeys } from './row-keys.ts';
  import TermRow from './TermRow.svelte';

  const rowsAtOnce = 100;
  let drawn = $state(rowsAtOnce);
  let filter = $state('');
  let updating = $state.raw<Term & { domain?: string }>();

  /** Rows that were typed in stay in sight until the filter changes, even if they no longer fit it. */
  const touched = new SvelteSet<symbol>();

  // The table is made anew for each file. A cell that is written late must not reach the next one.
  const { workspace } = session;
  const { isLibrary } = workspace;
  const file = workspace.file!;
  const keysOf = rowKeys();
  const lexicon = $derived(parseLexicon(file.text));
  const keys = $derived(keysOf(lexicon));
  const fitting = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    const fits = ({ term, definition, aliases }: Term): boolean =>
      [term, definition, ...aliases].join('\n').toLowerCase().includes(wanted);
    return lexicon.terms.filter((term) => fits(term) || touched.has(keys.get(term)!));
  });
  const shown = $derived(new Set(fitting.slice(0, drawn)));

  function update(key: symbol, change: Partial<Wording>): void {
    const term = lexicon.terms.find((each) => keys.get(each) === key);
    touched.add(key);
    if (term) workspace.edit(file, updateTerm(file.text, term, change));
  }

  function remove(term: Term): void {
    withUndo(`Removed “${term.term}”.`, () => workspace.edit(file, removeTerm(file.text, term)));
  }

  function appliesWhen({ domain, signals: { dependencies, keywords } }: Section): string {
    if (!domain) return 'These stand outside any domain, so no other workspace gets them.';
    const ways = [
      `a prompt says \`@domain ${domain}\``,
      dependencies.length > 0 && `depends on ${listNames(dependencies, 'or')}`,
      keywords.length > 1 && `mentions two of ${listNames(keywords)}`,
    ];
    return `Applies when ${ways.filter(Boolean).join(', or ')}.`;
  }

  const notesOf = (section: Section): [string, Section['relationships']][] => [
    ['Relationships', section.relationships],
    ['Flagged ambiguities', section.ambiguities],
    ['Example dialogue', section.dialogue],
  ];
</script>

<section class="stack" aria-label="Lexicon">
  <div class="tools row wraps">
    <input
      type="search"
      aria-label="Filter the terms"
      placeholder="Filter {count(lexicon.terms.length, 'term')}"
      bind:value={filter}
      oninput={() => touched.clear()}
    />
    <Button onclick={() => view.ask('addTerm')}>Add a term</Button>
    <Button onclick={() => view.ask('buildLexicon')}>Build…</Button>
    <Button onclick={() => view.ask('exportLexicon')}>Export…</Button>
  </div>
  {#if lexicon.terms.length === 0}
    <p class="muted">
      {isLibrary
        ? 'Terms here are grouped in domains, which any of your prompts can ask for.'
        : 'Terms here go into every prompt of this workspace.'}
      Add one, drop a glossary on the page, or
      <Button kind="link" onclick={() => view.ask('buildLexicon')}>find them in what you have</Button>.
      <Button kind="link" onclick={() => session.openExample('team-words')}>Open an example</Button>
    </p>
  {/if}

  {#each lexicon.sections as section, index (index)}
    {const terms = $derived(section.terms.filter((term) => shown.has(term)))}
    {#if terms.length > 0}
      {#if section.domain}<h3>Domain: {section.domain}</h3>{/if}
      {#if isLibrary}<p class="muted small"><CodeText text={appliesWhen(section)} /></p>{/if}
      <div class="card">
        <table>
          <thead>
            <tr>
              <th scope="col" style:width="24%">Term</th>
              <th scope="col">Definition</th>
              <th scope="col" style:width="26%">Aliases to avoid</th>
              <th scope="col" style:width="60px"><span class="visually-hidden">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            {#each terms as term, place (keys.get(term))}
              {const key = untrack(() => keys.get(term)!)}
              {#if term.group && term.group !== terms[place - 1]?.group}
                <tr><th class="group" colspan="4" scope="colgroup">{term.group}</th></tr>
              {/if}
              <TermRow
                {term}
                onchange={(change) => update(key, change)}
                onopen={() => (updating = { ...term, domain: section.domain })}
                onremove={() => remove(term)}
              />
            {/each}
          </tbody>
        </table>
      </div>
      {#each filter ? [] : notesOf(section).filter(([, notes]) => notes.length > 0) as [title, notes] (title)}
        <div>
          <h3 class="caption">{title}</h3>
          {#each notes.slice(0, rowsAtOnce) as note, place (place)}
            <button class="note" title="Edit it in the Markdown" onclick={() => view.goTo(note, true)}>
              <CodeText text={note.text} />
            </button>
          {/each}
        </div>
      {/each}
    {/if}
  {/each}
  {#if fitting.length > drawn}
    <Button onclick={() => (drawn += rowsAtOnce)}>Show more ({count(fitting.length - drawn, 'term')} left)</Button>
  {/if}
</section>

{#if updating}
  {#await import('./AddTermDialog.svelte') then { default: AddTermDialog }}
    <AddTermDialog entry={updating} onclose={() => (updating = undefined)} />
  {/await}
{/if}

<style>
  section {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: 16px;
    overflow: auto;
  }

  section > :global(*) {
    flex: none;
  }

  .tools input {
    flex: 1 1 240px;
  }

  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }

  th {
    padding: 6px 10px;
    color: var(--muted);
    font-size: 12px;
    text-align: left;
  }

  thead {
    background: var(--panel);
  }

  .group {
    border-top: 1px solid var(--line);
    color: var(--accent);
  }

  .note {
    display: block;
    padding: 3px 0;
    overflow-wrap: anywhere;
    text-align: left;
  }

  @media (width < 600px) {
    .tools input {
      flex-basis: 100%;
    }

    table,
    tbody,
    tr,
    .group {
      display: block;
    }

    thead {
      display: none;
    }
  }
</style>
