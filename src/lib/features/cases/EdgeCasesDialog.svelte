<!-- Inputs that the prompt's types allow and its author may not have tried. -->
<script lang="ts">
  import { appendCases } from '$lib/state/workspace/append-cases.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { count } from '$lib/ui/format.ts';
  import { compiler } from '$lib/worker/client.ts';
  import { SvelteSet } from 'svelte/reactivity';
  import { folderOf, relativePath } from '../../../core/base/files.ts';
  import { limits } from '../../../core/base/limits.ts';
  import type { EdgeCases } from '../../../core/cases/edges.ts';
  import { writeCase, type NewCase } from '../../../core/cases/write.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  const { job } = compilation;
  const unticked = new SvelteSet<NewCase>();
  let edges = $state.raw<NewCase[]>();
  let random = $state(0);
  let seed = $state(1);
  let isAdding = $state(false);
  let problem = $state('');

  const chosen = $derived(edges?.filter((edge) => !unticked.has(edge)) ?? []);
  const report = (error: Error): string => (problem = error.message);

  async function propose(wanted: number): Promise<EdgeCases> {
    if (!job) throw new Error('This workspace has no prompt.');
    return compiler.ask('edges', job, { usual: job.inputs, random: wanted, seed });
  }

  propose(0).then((found) => (edges = found.edges), report);

  async function add(): Promise<void> {
    const blocks = chosen.map(writeCase);
    const path = `${folderOf(job!.path)}random-${seed}.jsonl`;
    if (random > 0 && session.workspace.fileAt(path))
      throw new Error('The cases of that seed are there already. Choose another.');
    const rows = random > 0 ? (await propose(random)).random : [];
    if (rows.length < random)
      throw new Error(`The prompt's rules let only ${count(rows.length, 'random input')} through.`);
    if (rows.length > 0) {
      const text = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
      if (text.length > limits.sourceCharacters) throw new Error('That many would not fit in one file.');
      const [table] = session.workspace.addFiles([{ path, text }], {
        show: false,
      });
      blocks.push(`@cases ${JSON.stringify(relativePath(job!.path, table!.path))}`);
    }
    onclose();
    await appendCases(job!.path, blocks);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    isAdding = true;
    add()
      .catch(report)
      .finally(() => (isAdding = false));
  }
</script>

<Dialog title="Add edge cases" {onclose}>
  <p class="muted">
    Each changes one of the inputs in the form. It passes if the reply still meets the prompt's checks.
  </p>
  <form {id} class="stack" {onsubmit}>
    <div>
      {#each edges ?? [] as edge (edge)}
        <label class="edge row">
          <input
            type="checkbox"
            checked={!unticked.has(edge)}
            onchange={() => unticked.delete(edge) || unticked.add(edge)}
          />
          <span>{edge.title}</span>
          {#if edge.expectations?.length}<span class="muted small">to be refused</span>{/if}
        </label>
      {:else}
        <p>{edges ? 'There are none to add: the prompt has no inputs, has errors, or has these cases.' : 'Looking…'}</p>
      {/each}
    </div>
    <div class="fields">
      <label>Random cases<input type="number" required min="0" max={limits.tableRows} bind:value={random} /></label>
      <label>Seed<input type="number" required min="0" max={2 ** 31 - 1} bind:value={seed} /></label>
    </div>
  </form>
  {#if problem}<Callout tone="bad">{problem}</Callout>{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="primary" type="submit" form={id} disabled={isAdding || !edges || chosen.length + random === 0}>
      Add {count(chosen.length + random, 'case')}
    </Button>
  {/snippet}
</Dialog>

<style>
  .edge {
    min-height: 28px;
    overflow-wrap: anywhere;
  }
</style>
