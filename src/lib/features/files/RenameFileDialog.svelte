<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Callout from '$lib/ui/Callout.svelte';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { isLexiconPath, isPromptPath } from '../../../core/base/files.ts';
  import { filesAt, move } from './actions.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const { path: from } = view.argumentsOf('renameFile');
  const isFolder = from.endsWith('/');
  const files = filesAt(workspace, from);

  const ending = /(?<=[^/])\.[a-z][a-z\d]*$/i;

  /** A file's ending says what kind it is, so one that is left off stays. */
  function pathOf(name: string): string {
    if (isFolder) return `${name.replace(/\/$/, '')}/`;
    if (name.endsWith('/')) return name + from.slice(from.lastIndexOf('/') + 1);
    return ending.test(name) ? name : name + (ending.exec(from)?.[0] ?? '');
  }

  const check = (name: string): string | undefined =>
    files.map((file) => workspace.pathProblem(pathOf(name) + file.path.slice(from.length), file)).find(Boolean);
</script>

<NameDialog
  title="Rename the {isFolder ? 'folder' : 'file'}"
  verb="Rename"
  initial={from.replace(/\/$/, '')}
  {check}
  onaccept={(name) => move(workspace, from, pathOf(name)).catch((error) => notices.fail('Nothing was renamed.', error))}
  {onclose}
>
  {#snippet children(name)}
    {#if name && isPromptPath(from) && !isPromptPath(pathOf(name))}
      <Callout tone="warn">Without <code>.parl</code> at its end it is not a prompt, and Run will not send it.</Callout>
    {:else if name && isLexiconPath(from) && !isLexiconPath(pathOf(name))}
      <Callout tone="warn">Under that name it applies only to prompts that name it with <code>@lexicon</code>.</Callout>
    {/if}
    <p class="muted">
      A name such as <code>parts/intro.parl</code> puts it in a folder.
      {workspace.isLibrary
        ? 'Prompts of other workspaces that name it are not changed.'
        : 'Prompts that name it are changed too.'}
    </p>
  {/snippet}
</NameDialog>
