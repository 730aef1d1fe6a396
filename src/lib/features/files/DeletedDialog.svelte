<!-- The files of this workspace and the workspaces that were deleted, and the versions of files that were replaced. -->
<script lang="ts">
  import { fileNamed } from '$lib/state/workspace/changes.ts';
  import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { listWorkspaces } from '$lib/storage/workspaces.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count, moment } from '$lib/ui/format.ts';
  import { placeFiles } from './place-files.ts';

  interface Entry {
    name: string;
    deletedAt: number;
    /** Tells one version of a file from another. */
    excerpt?: string;
    restore(): void;
  }

  let { onclose }: { onclose: () => void } = $props();
  const { workspace } = session;

  /** An old version is shown against the file that has its name now. */
  function restoreFiles(files: OpenFile[]): void {
    view.show('source');
    if (files.some(({ path }) => fileNamed(workspace, path)))
      void placeFiles(
        workspace,
        files.map(({ path, content, inputs }) => ({ path, text: content, inputs })),
      );
    else for (const file of files) workspace.restoreFile(file);
  }

  const files = $derived(
    Array.from(new Set(workspace.deleted.map(({ deletedAt }) => deletedAt!)), (deletedAt): Entry => {
      const together = workspace.deleted.filter((file) => file.deletedAt === deletedAt);
      const { path, text } = together[0]!;
      return {
        name: together.length > 1 ? `${path} and ${count(together.length - 1, 'other file')}` : path,
        deletedAt,
        excerpt: text.slice(0, 200),
        restore: () => restoreFiles(together),
      };
    }).sort((a, b) => b.deletedAt - a.deletedAt),
  );

  const workspaces = listWorkspaces({ deleted: true }).then((rows) =>
    rows.map(({ id, name, deletedAt }) => ({
      name,
      deletedAt: deletedAt!,
      restore: () => session.restoreWorkspace(id),
    })),
  );
</script>

{#snippet list(title: string, entries: Entry[])}
  <section aria-label={title}>
    <h3 class="caption">{title}</h3>
    <ul class="bare-list ruled">
      {#each entries as { name, deletedAt, excerpt, restore }, index (index)}
        <li class="row">
          <div>
            <p class="clipped">{name}</p>
            <p class="clipped muted small">{[moment(deletedAt), excerpt].filter(Boolean).join(' · ')}</p>
          </div>
          <Button aria-label="Restore {name}" onclick={() => (restore(), onclose())}>Restore</Button>
        </li>
      {:else}
        <li class="muted">None.</li>
      {/each}
    </ul>
  </section>
{/snippet}

<Dialog title="Recently deleted" {onclose}>
  <p class="muted">What you delete is kept for a day, and so is a file as it was before the page replaced it.</p>
  {@render list('Files of this workspace', files)}
  {#await workspaces then entries}
    {@render list('Workspaces', entries)}
  {:catch error}
    <Callout tone="bad">The deleted workspaces could not be read. {error}</Callout>
  {/await}
</Dialog>

<style>
  li {
    padding: 6px 0;
  }

  div {
    flex: 1;
    min-width: 0;
  }
</style>
