<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import { own, type Json } from '../../../core/base/json.ts';
  import type { Compiled } from '../../../core/compiler/compiled.ts';
  import CaseMenu from './CaseMenu.svelte';
  import FieldControl from './FieldControl.svelte';
  import { withField } from './shape.ts';

  const fieldsAtOnce = 100;
  let drawn = $state(fieldsAtOnce);

  // Each keystroke brings new objects. Through a string, the controls are redrawn only when a declaration has changed.
  const declared = $derived(
    JSON.stringify([compilation.result?.inputs.slice(0, drawn) ?? [], compilation.result?.types]),
  );
  const [inputs, types] = $derived(JSON.parse(declared) as [Compiled['inputs'], Compiled['types']]);
  const values = $derived(compilation.job?.inputs ?? {});
  const undrawn = $derived((compilation.result?.inputs.length ?? 0) - inputs.length);

  function change(name: string, value: Json | undefined): void {
    const { workspace } = session;
    if (workspace.prompt) workspace.setInputs(workspace.prompt, withField(values, name, value));
  }
</script>

<section aria-label="Inputs">
  <div class="head">
    <h2>Inputs</h2>
    {#if inputs.length > 0}<CaseMenu />{/if}
  </div>
  {#key session.workspace.prompt}
    <div class="fields">
      {#each inputs as { name, type, required, default: fallback, help }, index (name)}
        {const id = $derived(`input-${index}`)}
        {const found = $derived(compilation.diagnostics.find(({ input }) => input === name))}
        {const isProblem = $derived(found !== undefined && found.code !== 'still-reading')}
        <label for={id}><code>{name}</code></label>
        <div class="value" data-input={name}>
          <FieldControl
            label={name}
            {type}
            {types}
            {fallback}
            optional={!required}
            marks={view.quotes.flatMap(({ source, found, place }) =>
              source === name && found && place?.within === '' ? place : [],
            )}
            value={own(values, name)}
            onchange={(value) => change(name, value)}
            attributes={{ id, 'aria-describedby': `${id}-note`, 'aria-invalid': isProblem }}
          />
          <div id="{id}-note" class="note small">
            {#if help}<p class="muted">{help}</p>{/if}
            {#if found}<p class={isProblem ? 'error-text' : 'muted'}>
                <Icon name={isProblem ? 'cross' : 'info'} />
                <CodeText text={found.message} />
              </p>{/if}
          </div>
        </div>
      {/each}
    </div>
  {/key}
  {#if undrawn > 0}
    <Button kind="link" onclick={() => (drawn += fieldsAtOnce)}>Show more ({undrawn.toLocaleString('en')} left)</Button>
  {:else if compilation.result && inputs.length === 0}
    <p class="muted">Write <code>{'{{topic}}'}</code> in the prompt, and a field for it appears here.</p>
  {/if}
</section>

<style>
  section {
    padding: 8px 16px 14px;
  }

  .head {
    display: flex;
    align-items: center;
    gap: 4px;
    height: 32px;
  }

  .fields {
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr);
    gap: 8px 16px;
  }

  label {
    min-width: 56px;
    padding-top: 7px;
    overflow-wrap: anywhere;
  }

  .note p {
    margin-top: 3px;
    overflow-wrap: anywhere;
  }

  .value:has(> :global([type='checkbox'])) {
    display: flex;
    gap: 8px;
  }

  .value:has(> :global([type='checkbox'])) .note {
    padding-top: 6px;
  }

  @media (width < 800px) {
    .fields {
      grid-template-columns: minmax(0, 1fr);
      gap: 4px;
    }
  }
</style>
