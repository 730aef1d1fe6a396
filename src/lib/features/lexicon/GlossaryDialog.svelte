<!-- Offers to make a glossary that was pasted or dropped the workspace's lexicon, or a domain of the global one. -->
<script lang="ts">
  import { fileNamed, putFile, withUndo } from '$lib/state/workspace/changes.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import Proposed from '$lib/ui/Proposed.svelte';
  import { lexiconName, libraryFolder } from '../../../core/base/files.ts';
  import { listNames } from '../../../core/base/names.ts';
  import { mergeGlossary } from '../../../assist/lexicon/merge.ts';
  import { parseLexicon } from '../../../core/lexicon/parse.ts';
  import { globalText, reasonsFor, writeGlobal } from './build/target.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const { text, name: fileName, withdraw } = view.argumentsOf('glossary');
  const { terms, sections } = parseLexicon(text);
  const ownDomains = sections.flatMap(({ domain }) => domain ?? []);
  const needsName = sections.some(({ domain, terms }) => !domain && terms.length > 0);
  const stem = fileName.replace(/^.*\/|\.\w+$/g, '');

  let scope = $state(ownDomains.length > 0 || workspace.isLibrary ? 'global' : 'workspace');
  let name = $state(/^(lexicon|glossary|context|ubiquitous.language)$/i.test(stem) ? '' : stem);

  const isElsewhere = $derived(scope === 'global' && !workspace.isLibrary);
  const own = $derived(fileNamed(workspace, lexiconName));
  const path = $derived(isElsewhere ? libraryFolder + lexiconName : (own?.path ?? lexiconName));
  /** It was dropped under the lexicon's own name, so there was none before. */
  const isInPlace = $derived(!isElsewhere && own?.path === fileName);
  const before = $derived((isElsewhere ? globalText() : !isInPlace && own?.text) || '');
  const merged = $derived(mergeGlossary(before, text, scope === 'global' ? name.trim() : undefined));

  async function accept(): Promise<void> {
    const names = needsName ? [name.trim(), ...ownDomains] : ownDomains;
    const notice =
      scope === 'global'
        ? `Your global lexicon now has ${listNames(names)}. \`@domain ${names[0]}\` applies it to a prompt.`
        : `The glossary is now in \`${path}\`.`;
    onclose();
    try {
      if (isElsewhere) {
        await writeGlobal(before, merged.text, notice);
        withdraw();
      } else {
        withUndo(notice, () => {
          putFile(workspace, path, merged.text);
          if (!isInPlace) withdraw();
        });
        await compilation.open(path);
      }
    } catch (error) {
      notices.fail('The glossary was not added.', error);
    }
  }
</script>

<Dialog title="Use this glossary as a lexicon?" {onclose} wide={!!before}>
  <p><CodeText text="It has {count(terms.length, 'term')}: {listNames(terms.map(({ term }) => term))}." /></p>
  <fieldset class="stack">
    <legend class="visually-hidden">Where it goes</legend>
    {#if !workspace.isLibrary}
      <label>
        <input type="radio" value="workspace" bind:group={scope} />
        <span>
          This workspace <span class="muted">Goes into <code>LEXICON.md</code>, and applies to every prompt here.</span>
        </span>
      </label>
    {/if}
    <label>
      <input type="radio" value="global" bind:group={scope} />
      <span>My global lexicon <span class="muted">A domain, for any of your prompts that asks for it.</span></span>
    </label>
    {#if scope === 'global' && needsName}
      <input aria-label="Name of the domain" placeholder="Name of the domain" autocomplete="off" bind:value={name} />
    {/if}
  </fieldset>
  {#if before}<Proposed files={[{ path, before, after: merged.text }]} reasons={reasonsFor(merged)} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Leave it as it is</Button>
    <Button kind="primary" disabled={scope === 'global' && needsName && !name.trim()} onclick={accept}>Use it</Button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }

  label {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }

  .muted {
    display: block;
  }
</style>
