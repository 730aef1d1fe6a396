<script lang="ts">
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { filesAt, move } from './actions.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const from = view.subject;
  const isFolder = from.endsWith('/');
  const files = filesAt(workspace, from);

  const pathOf = (name: string): string => (isFolder ? `${name.replace(/\/$/, '')}/` : name);
  const check = (name: string): string | undefined =>
    files.map((file) => workspace.pathProblem(pathOf(name) + file.path.slice(from.length), file)).find(Boolean);
</script>

<NameDialog
  title="Rename the {isFolder ? 'folder' : 'file'}"
  verb="Rename"
  initial={from.replace(/\/$/, '')}
  {check}
  onaccept={(name) => move(workspace, from, pathOf(name))}
  {onclose}
>
  <p class="muted">A name such as <code>parts/intro.parl</code> puts it in a folder.</p>
</NameDialog>
