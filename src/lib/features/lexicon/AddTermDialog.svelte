<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { library } from '$lib/state/library.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { applyEdits } from '../../../core/base/diagnostic.ts';
  import { lexiconName } from '../../../core/base/files.ts';
  import { addTerm } from '../../../core/lexicon/edit.ts';
  import { parseLexicon } from '../../../core/lexicon/parse.ts';
  import { keyOf } from '../../../core/lexicon/words.ts';
  import { changeGlobalLexicon, changeOwnLexicon, splitAliases } from './write.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();
  const { workspace } = session;
  /** With a lexicon open the term goes into that, and the library's has domains. */
  const open = workspace.file && compilation.isLexicon(workspace.file.path) ? workspace.file : undefined;
  const global = parseLexicon(open?.text ?? String(library.texts.get(lexiconName) ?? ''));
  const domains = global.sections.flatMap(({ domain }) => domain ?? []);
  const own = open ? global : parseLexicon(workspace.fileAt(lexiconName)?.text ?? '');
  const needsDomain = workspace.isLibrary;

  let term = $state(open ? '' : (view.editor?.selection().text.trim().replace(/\s+/g, ' ').slice(0, 120) ?? ''));
  let definition = $state('');
  let aliases = $state('');
  let domain = $state(view.subject || (needsDomain ? (domains[0] ?? '') : ''));

  const sections = $derived((domain ? global : own).sections.filter((section) => (section.domain ?? '') === domain));
  const isTaken = $derived(sections.some(({ terms }) => terms.some((other) => keyOf(other.term) === keyOf(term))));
  const isReady = $derived(term.trim() !== '' && !isTaken && (domain.trim() !== '' || !needsDomain));

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const wording = { term: term.trim(), definition: definition.trim(), aliases: splitAliases(aliases) };
    const where = { domain: domain.trim() || undefined };
    const change = (markdown: string): string => applyEdits(markdown, addTerm(markdown, wording, where));
    onclose();
    try {
      if (open) return view.editor?.apply(addTerm(open.text, wording, where));
      if (where.domain) await changeGlobalLexicon(change);
      notices.show(
        `Added “${wording.term}” to ${where.domain ? `the domain \`${where.domain}\`` : `\`${changeOwnLexicon(change)}\``}.`,
      );
    } catch (error) {
      notices.fail(`“${wording.term}” was not added.`, error);
    }
  }
</script>

<Dialog title="Add to lexicon" {onclose}>
  <form {id} class="stack" onsubmit={add}>
    <label>Term <input autocomplete="off" maxlength="120" aria-invalid={isTaken} bind:value={term} /></label>
    {#if isTaken}<p class="taken" role="alert">That term is there already.</p>{/if}
    <label>Definition <textarea rows="2" bind:value={definition}></textarea></label>
    <label>
      Aliases to avoid <input autocomplete="off" placeholder="With commas between them" bind:value={aliases} />
    </label>
    {#if needsDomain}
      <label>Domain <input autocomplete="off" list="{id}-domains" bind:value={domain} /></label>
      <datalist id="{id}-domains">
        {#each domains as name, index (index)}<option value={name}></option>{/each}
      </datalist>
    {:else if domains.length > 0}
      <label>
        Where
        <select bind:value={domain}>
          <option value="">{open ? 'Outside any domain' : 'This workspace'}</option>
          {#each domains as name, index (index)}<option value={name}>The domain {name}</option>{/each}
        </select>
      </label>
    {/if}
  </form>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="primary" type="submit" form={id} disabled={!isReady}>Add</Button>
  {/snippet}
</Dialog>

<style>
  label {
    display: grid;
    gap: 4px;
  }

  .taken {
    color: var(--bad);
  }
</style>
