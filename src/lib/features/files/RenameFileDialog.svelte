<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { filesAt } from './actions.ts';
  import { move } from './move.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const from = view.subject;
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
  <p class="muted">
    A name such as <code>parts/intro.parl</code> puts it in a folder. Prompts that name it are changed too{workspace.isLibrary
      ? ', but not those of other workspaces'
      : ''}.
  </p>
</NameDialog>
