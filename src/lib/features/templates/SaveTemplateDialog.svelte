<script lang="ts">
  import { library, libraryId } from '$lib/state/workspace/library.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { isLexiconPath, libraryFolder } from '../../../core/base/files.ts';
  import { pathKey } from '../../../core/base/paths.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { workspace } = session;
  const { prompt } = workspace;
  const stem = prompt?.path.replace(/^.*\/|\.parl$/gi, '') ?? '';
  let samples = $state('');
  /** The files of this workspace that it builds on, which a template in the library could not reach from another. */
  let needed = $state<string[]>([]);
  if (prompt) {
    compiler.ask('check', workspace.sourceOf(prompt)).then(
      ({ uses, tables }) =>
        (needed = [...uses, ...tables].filter((path) => !path.startsWith(libraryFolder) && !isLexiconPath(path))),
      () => undefined,
    );
  }

  function check(name: string): string | undefined {
    if (!prompt?.text.trim()) return 'There is no prompt to save yet.';
    if (workspace.isLibrary) return 'This prompt is in your library already.';
    if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(name)) return 'Use letters, digits, `-` and `_`.';
    if (name === 'auto') return '`auto` asks the router for a template, so it cannot name one.';
    const isTaken = [...library.texts.keys()].some((path) => pathKey(path) === pathKey(`${name}.parl`));
    return isTaken ? `Your library has a template \`${name}\` already.` : undefined;
  }

  async function save(name: string): Promise<void> {
    const triggers = samples.split('\n').flatMap((line) => (line.trim() ? `@trigger ${line.trim()}\n` : []));
    // An opening comment is the template's summary, and stays first.
    const text = prompt!.text.replace(/^(?:@#.*\n)*/, (comments) => comments + triggers.join(''));
    try {
      await library.change(`${name}.parl`, () => text);
      await session.announce(libraryId);
      notices.show(`Saved to your library. Any prompt can now say \`@extends ${name}\`.`);
    } catch (error) {
      notices.fail('The template could not be saved.', error);
    }
  }
</script>

<NameDialog
  title="Save as template"
  verb="Save"
  initial={stem === 'main' ? '' : stem}
  {check}
  onaccept={save}
  {onclose}
>
  <div class="fields">
    <label>
      Requests that it should be offered for, one a line
      <textarea rows="3" placeholder="Summarise these meeting notes" bind:value={samples}></textarea>
    </label>
  </div>
  {#if needed.length}
    <p class="muted">It builds on {needed.join(', ')}, which you will have to put in the library too.</p>
  {/if}
</NameDialog>
