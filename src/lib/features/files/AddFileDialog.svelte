<script lang="ts">
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { freePath } from '../../../core/base/paths.ts';
  import { addFiles } from './add-files.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  let picker: HTMLInputElement;

  const withEnding = (name: string): string => (name.includes('.') ? name : `${name}.parl`);

  function create(name: string): void {
    workspace.addFile(withEnding(name), '');
    void view.goTo({ line: 1 });
  }

  function addPicked(): void {
    void addFiles([...(picker.files ?? [])]);
    onclose();
  }
</script>

<NameDialog
  title="Add a file"
  verb="Create"
  initial={freePath(
    'prompt.parl',
    workspace.files.map(({ path }) => path),
  )}
  check={(name) => workspace.pathProblem(withEnding(name))}
  onaccept={create}
  {onclose}
>
  <p class="muted">
    Or <Button kind="link" onclick={() => picker.click()}>choose text files or an archive</Button> from this device. A file
    whose name ends in <code>.parl</code> is a prompt.
  </p>
  <input type="file" multiple hidden bind:this={picker} onchange={addPicked} />
</NameDialog>
