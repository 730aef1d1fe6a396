<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { isClaimsPath } from '../../../core/base/files.ts';
  import claimsStarter from '../../../content/starter.pltg?raw';
  import { freePath } from '../../../core/base/paths.ts';
  import { addFiles, picked } from './add-files.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { folder = '' } = view.argumentsOf('addFile');
  const { workspace } = session;
  let picker: HTMLInputElement;
  let folderPicker: HTMLInputElement;

  const withEnding = (name: string): string => (/\.[^/]*$/.test(name) ? name : `${name}.parl`);

  function create(name: string): void {
    workspace.addFiles([{ path: withEnding(name), text: isClaimsPath(name) ? claimsStarter : '' }]);
    void view.goTo({ line: 1 });
  }

  function createClaims(): void {
    onclose();
    create(`${folder}claims.pltg`);
  }

  function addPicked({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = picked(currentTarget.files ?? []);
    onclose();
    addFiles(files).catch((error) => notices.fail('That could not be added.', error));
  }
</script>

<NameDialog
  title="Add a file"
  verb="Create"
  initial={freePath(
    `${folder}prompt.parl`,
    workspace.files.map(({ path }) => path),
  )}
  check={(name) => workspace.pathProblem(withEnding(name))}
  onaccept={create}
  {onclose}
>
  <p class="muted">
    A name that ends in <code>.parl</code> is a prompt, and one such as <code>parts/intro.parl</code> makes a folder. Or
    choose
    <Button kind="link" onclick={() => picker.click()}>text files or a zip</Button>, or
    <Button kind="link" onclick={() => folderPicker.click()}>a folder</Button>, from this device.
  </p>
  <p class="muted">
    To check statements against documents with no model, start
    <Button kind="link" onclick={createClaims}>a file of claims</Button>.
  </p>
  <input type="file" multiple hidden bind:this={picker} onchange={addPicked} />
  <input type="file" webkitdirectory hidden bind:this={folderPicker} onchange={addPicked} />
</NameDialog>
