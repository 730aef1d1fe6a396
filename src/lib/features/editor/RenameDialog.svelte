<!-- Renames the name at the cursor, in every file that shares it. -->
<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { count } from '$lib/ui/format.ts';
  import NameDialog from '$lib/ui/NameDialog.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { onMount } from 'svelte';
  import { Refusal } from '../../../bundle/refusal.ts';
  import { applyEdits, type Edit } from '../../../core/base/diagnostic.ts';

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
      return { file, before: file.text, after: applyEdits(file.text, list), inputs: file.inputs };
    });
    for (const { file, after, inputs } of changes) {
      workspace.edit(file, after);
      // What was typed into the form follows its input.
      if (inputs && Object.hasOwn(inputs, name)) {
        workspace.setInputs(
          file,
          Object.fromEntries(Object.entries(inputs).map(([key, value]) => [key === name ? wanted : key, value])),
        );
      }
    }
    function undo(): void {
      if (changes.some(({ file, after }) => file.text !== after))
        return notices.show('These files have changed since. Rename it back instead.');
      for (const { file, before, inputs } of changes) {
        workspace.edit(file, before);
        workspace.setInputs(file, inputs);
      }
    }
    if (changes.length > 0)
      notices.show(`Renamed \`${name}\` in ${count(changes.length, 'file')}.`, {
        action: { label: 'Undo', run: undo },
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
