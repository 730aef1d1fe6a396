<!-- Writes the run in the Reply tab into its prompt, as a case. -->
<script lang="ts">
  import { appendCases } from '$lib/state/workspace/append-cases.ts';
  import { runs } from '$lib/state/runs/runs.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Callout from '$lib/ui/Callout.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import { latest } from '$lib/ui/latest.ts';
  import PlainText from '$lib/ui/markdown/PlainText.svelte';
  import { compiler } from '$lib/worker/client.ts';
  import { untrack } from 'svelte';
  import type { Diagnostic } from '../../../core/base/diagnostic.ts';
  import { isObject } from '../../../core/base/json.ts';
  import { excerpt } from '../../../core/base/source.ts';
  import { appendix, writeCase, writeValue } from '../../../core/cases/write.ts';
  import { declaredAmong, type Program } from '../../../core/compiler/program.ts';
  import { digestOf } from '../../../core/records/digest.ts';
  import { endOf, ownAttempts, startOf } from '../../../core/records/summary.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  const { workspace } = session;
  const run = runs.current!.run!;
  const { path } = workspace.fileAt(run.path) ?? workspace.prompt ?? run;
  const { inputs, turns = [] } = startOf(run.events) ?? {};
  const value = endOf(run.events)?.value;
  const example = Array.isArray(value)
    ? 'output.length == …'
    : typeof value === 'string'
      ? "output.includes('…')"
      : `${['output', ...Object.keys(value ?? {}).slice(0, 1)].join('.')} == …`;
  /** A case can supply only its first reply. */
  const firstReply = turns[0]?.text ?? ownAttempts(run.events).at(-1)?.reply?.text;

  let title = $state(excerpt(digestOf(run).title, 60));
  const kinds = {
    ...(typeof value === 'string' && { words: { label: 'The reply has these words', sample: 'refund' } }),
    rubric: { label: 'A model judges that', sample: 'It is polite, and promises nothing' },
    rule: { label: 'This condition holds', sample: example },
  };
  let kind = $state<keyof typeof kinds>(typeof value === 'string' ? 'words' : 'rule');
  let expectation = $state('');
  let keepsReply = $state(false);
  let expectsValue = $state(false);
  let program = $state.raw<Program>();
  let problem = $state('');

  compiler.ask('check', workspace.sourceAt(path)).then(
    (found) => (program = found),
    (error: Error) => (problem = error.message),
  );

  const typed = $derived(expectation.trim());
  const written = $derived(
    writeCase({
      title: title.trim(),
      inputs: declaredAmong(isObject(inputs) ? inputs : {}, program?.inputs ?? []),
      reply: keepsReply ? firstReply : undefined,
      followUps: turns.flatMap(({ role, text }) => (role === 'user' ? text : [])),
      expectations: [
        expectsValue ? `output == ${writeValue(value ?? null)}` : '',
        kind === 'words' && typed ? `output.includes(${JSON.stringify(typed)})` : '',
        kind === 'rule' ? typed : '',
      ].filter(Boolean),
      rubric: kind === 'rubric' ? typed : undefined,
    }),
  );

  /** The case is compiled in its file first, so that it cannot break it. */
  let tried = $state.raw<{ written: string; mistake?: string }>();
  $effect(() => {
    const [block, source] = [written, untrack(() => workspace.sourceAt(path))];
    if (!program) return;
    latest(
      () => compiler.ask('check', { ...source, source: source.source + appendix(source.source, [block]) }),
      ({ diagnostics }) => {
        const isNew = ({ severity, file, from }: Diagnostic): boolean =>
          severity === 'error' && file === path && from >= source.source.length;
        tried = { written: block, mistake: diagnostics.find(isNew)?.message };
      },
      { onError: (error) => (problem = error.message) },
    );
  });
  const isSound = $derived(tried?.written === written && !tried.mistake);

  function save(event: SubmitEvent): void {
    event.preventDefault();
    if (!isSound) return;
    const block = written;
    onclose();
    void appendCases(path, [block]);
  }
</script>

<Dialog title="Save as case" {onclose}>
  <form {id} class="stack" onsubmit={save}>
    <div class="fields">
      <label>Title<input required pattern=".*\S.*" maxlength="200" bind:value={title} /></label>
      <label>
        Expect, besides the prompt's own checks
        <select bind:value={kind}>
          {#each Object.entries(kinds) as [name, { label }] (name)}<option value={name}>{label}</option>{/each}
        </select>
      </label>
      <input
        aria-label={kinds[kind]?.label}
        aria-invalid={!!tried?.mistake}
        placeholder={kinds[kind]?.sample}
        autocapitalize="off"
        spellcheck="false"
        bind:value={expectation}
      />
    </div>
    {#if tried?.mistake}
      <p class="error-text small" role="alert">
        <CodeText text={tried.mistake} />
        {#if kind === 'rule' && typed}
          <Button kind="link" onclick={() => (kind = 'rubric')}>Have a model judge these words</Button>
        {/if}
      </p>
    {/if}
    {#if value !== undefined}
      <label class="row"><input type="checkbox" bind:checked={expectsValue} />Expect exactly this value</label>
    {/if}
    {#if firstReply}
      <label class="row">
        <input type="checkbox" bind:checked={keepsReply} />Keep the {turns.length ? 'first ' : ''}reply as a sample, in
        place of a call
      </label>
    {/if}
  </form>
  {#if problem}<Callout tone="bad">{problem}</Callout>{/if}
  <div class="preview card" role="group" aria-label="To be added to {path}">
    <PlainText text={excerpt(written, 1200)} mono />
  </div>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button kind="primary" type="submit" form={id} disabled={!isSound}>Add the case</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    --field-width: 100%;
  }

  .preview {
    flex: none;
    padding: 8px 12px;
    background: var(--panel);
  }
</style>
