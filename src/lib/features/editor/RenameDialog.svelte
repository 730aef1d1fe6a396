<!-- Renames the name at the cursor, in every file that shares it. -->
<script lang="ts">
  import { withUndo } from '$lib/state/workspace/changes.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { count } from '$lib/ui/format.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { onMount } from 'svelte';
  import { Refusal } from '../../../core/base/refusal.ts';
  import type { Edit } from '../../../core/base/diagnostic.ts';

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;
  const { job } = compilation;
  const offset = view.editor?.selection().from ?? 0;
  let initial = $state<string>();

  async function find(wanted?: string): Promise<{ name: string; edits: Map<string, Edit[]> }> {
    if (!job || workspace.file !== workspace.prompt) throw new Refusal('That works only in a prompt file.');
    const found = await compiler.ask('rename', job, offset, wanted);
    if ('problem' in found) throw new Refusal(found.problem);
    return found;
  }

  async function rename(wanted: string): Promise<void> {
    const { name, edits } = await find(wanted);
    if (compilation.job?.source !== job?.source)
      throw new Refusal('The file changed meanwhile, so nothing was renamed.');
    const changes = [...edits].map(([path, list]) => {
      const file = workspace.fileAt(path);
      if (!file)
        throw new Refusal(
          `\`${name}\` also stands in \`${path}\`, which is not in this workspace. Nothing was renamed.`,
        );
      return { file, list };
    });
    withUndo(`Renamed \`${name}\` in ${count(changes.length, 'file')}.`, () => {
      for (const { file, list } of changes) {
        // A form that shows a case follows it by itself.
        const inputs = file === workspace.prompt && compilation.caseIndex >= 0 ? undefined : file.inputs;
        workspace.edit(file, list);
        // The value stays under the old name too, for Ctrl+Z.
        if (inputs && Object.hasOwn(inputs, name)) workspace.setInputs(file, { ...inputs, [wanted]: inputs[name]! });
      }
    });
  }

  const fail = (error: unknown): void => notices.fail('Nothing was renamed.', error);

  onMount(() => {
    find().then(
      ({ name }) => (initial = name),
      (error) => (fail(error), onclose()),
    );
  });
</script>

{#if initial}
  <NameDialog
    title="Rename everywhere"
    verb="Rename"
    {initial}
    onaccept={(name) => rename(name).catch(fail)}
    {onclose}
  />
{/if}
