<script lang="ts">
  import Editor from '$lib/features/editor/Editor.svelte';
  import KeyRow from '$lib/features/editor/KeyRow.svelte';
  import InputForm from '$lib/features/inputs/InputForm.svelte';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Lazy from '$lib/ui/Lazy.svelte';
  import Menu from '$lib/ui/Menu.svelte';
  import TutorialLink from '$lib/ui/TutorialLink.svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { isAudioPath, isMaterialPath } from '../../core/base/files.ts';
  import { editCommands } from './commands.ts';

  const { file, files, prompt, autosave } = $derived(session.workspace);
  const editable = $derived(typeof file?.content === 'string');
  const isLexicon = $derived(editable && compilation.isLexicon(file?.path ?? ''));
  const asTable = $derived(isLexicon && view.asTable);
  const isWebPage = $derived(editable && !!file?.document);
  const asPreview = $derived(!!file && (!editable || (isWebPage && file.asText)));
  const inEditor = $derived(editable && !asTable && !asPreview);
  const material = $derived(session.workspace.isLesson ? [] : files.filter(({ path }) => isMaterialPath(path)));
  const isMaterial = $derived(!!file && material.includes(file));
  const mayWantTemplate = $derived(
    !!compilation.result &&
      !asPreview &&
      !session.workspace.isLesson &&
      (!/^@[a-z]+ /m.test(prompt?.text ?? '') || compilation.result.missing.includes('shell')),
  );
  const views = $derived(
    (isLexicon ? ['Table', 'Markdown'] : ['Text', 'HTML']).map((label, index) => ({
      label,
      checked: inEditor === index > 0,
      run: () => (isLexicon ? (view.asTable = !index) : (file!.asText = !index)),
    })),
  );

  /** Each half is a tab's panel only on a narrow screen. */
  function asPanel(id: string): HTMLAttributes<HTMLElement> {
    return view.narrow
      ? { id: `panel-${id}`, role: 'tabpanel', 'aria-labelledby': `tab-${id}`, hidden: view.pane !== id }
      : {};
  }
</script>

<div class="pane" hidden={view.narrow && view.pane !== 'source' && view.pane !== 'inputs'}>
  <div class="source grows" {...asPanel('source')}>
    {#if !view.narrow || isLexicon || isWebPage || asPreview || isMaterial}
      <div class="bar">
        <h2 class="clipped">{file?.path ?? 'No file'}</h2>
        <div class="menus">
          {#if isMaterial && !isLexicon}
            <Button kind="link" onclick={() => view.ask('askAbout')}>Ask about {material[1] ? 'these' : 'this'}</Button>
          {:else if file && file === prompt}
            <Button kind="quiet" onclick={() => view.ask('improve')}>Improve…</Button>
          {/if}
          {#if isLexicon || isWebPage}<Menu label={views[+inEditor]!.label} items={views} />{/if}
          {#if editable && !asPreview && !view.narrow}<Menu label="Edit" items={editCommands} />{/if}
        </div>
      </div>
    {/if}
    {#if view.narrow && session.welcome && autosave.status === 'untouched'}
      <p class="welcome">
        Write a prompt, see what is sent, check the reply. Take the <TutorialLink />.
      </p>
    {/if}
    <Editor hidden={!inEditor} />
    {#if asPreview}{#key file}<Lazy load={() => import('$lib/features/files/FileView.svelte')} />{/key}{/if}
    {#if asPreview && isAudioPath(file!.path)}{#key file}<Lazy
          load={() => import('$lib/features/inputs/Transcribe.svelte')}
        />{/key}{/if}
    {#if asTable}{#key file}<Lazy load={() => import('$lib/features/lexicon/LexiconTable.svelte')} />{/key}{/if}
    {#if files.some((each) => each.document)}<Lazy load={() => import('$lib/features/files/ReadingBar.svelte')} />{/if}
    {#if mayWantTemplate}<Lazy quiet load={() => import('$lib/features/templates/TemplateOffer.svelte')} />{/if}
    {#if view.narrow}
      {#if compilation.problems.length > 0}<Lazy load={() => import('$lib/features/problems/ProblemBar.svelte')} />{/if}
      {#if inEditor}<KeyRow />{/if}
    {:else if view.problemsOpen}
      <Lazy load={() => import('$lib/features/problems/ProblemList.svelte')} />
    {/if}
  </div>
  <div class="inputs" hidden={!prompt || isLexicon} {...asPanel('inputs')}><InputForm /></div>
</div>

<style>
  .pane,
  .source {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .bar {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 20px;
    height: var(--bar-height);
    padding: 0 16px;
    box-shadow: 0 -1px 0 var(--line) inset;
  }

  .welcome {
    padding: 10px 16px;
    background: var(--accent-faint);
  }

  .menus {
    display: flex;
    flex: none;
    gap: 20px;
  }

  h2 {
    box-shadow: 0 -2px 0 var(--accent) inset;
    line-height: var(--bar-height);
  }

  .inputs {
    position: relative;
    overflow: auto;
  }

  @media (width >= 800px) {
    .pane {
      border-right: 1px solid var(--line);
    }

    .inputs {
      flex: none;
      max-height: 42%;
      border-top: 1px solid var(--line);
    }
  }
</style>
