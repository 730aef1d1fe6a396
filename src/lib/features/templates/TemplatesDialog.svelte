<script lang="ts">
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import ListField from '$lib/ui/ListField.svelte';
  import Listing from '$lib/ui/Listing.svelte';
  import { route } from '../../../assist/router/route.ts';
  import { summaryOf, templatesInReach, triggersOf, type Template } from '../../../core/services/templates.ts';
  import { filesOf, libraryFolder, withLibrary } from '../../../core/base/files.ts';
  import { builtinTemplates } from '../../../core/compiler/builtin-templates.ts';
  import { useTemplate } from './use-template.ts';

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  const headings = { own: 'Yours', tasks: 'Tasks', terminal: 'Terminal', contexts: 'Contexts' };
  const order = Object.keys(headings);

  const { workspace } = session;
  const { path, files } = workspace.sourceAt(workspace.prompt?.path ?? 'main.parl');
  const reach = {
    path,
    files: withLibrary(filesOf(files), filesOf(workspace.libraryTexts)),
    templates: builtinTemplates,
  };
  /** Any prompt can be extended, but only these were meant to be, or stand in for a built-in one. */
  const all = templatesInReach(reach)
    .map((template) => ({ ...template, summary: summaryOf(template), triggers: triggersOf(template) }))
    .filter((each) => each.triggers.length || each.path.startsWith(libraryFolder) || builtinTemplates().has(each.name))
    .sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));

  const place = view.argumentsOf('templates');
  let query = $state('');
  let picked = $state(place.name);

  const found = $derived.by(() => {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return all;
    const { template, runnerUp } = route(
      query,
      all.filter(({ kind }) => kind === 'own'),
    );
    const having = (textOf: (each: (typeof all)[number]) => string): typeof all =>
      all.filter((each) => words.every((word) => textOf(each).toLowerCase().includes(word)));
    return [
      ...new Set([
        ...having(({ name }) => name),
        ...[template, runnerUp].flatMap((routed) => all.filter(({ name }) => name === routed)),
        ...having(({ name, summary, triggers }) => [name, summary, ...triggers].join(' ')),
      ]),
    ];
  });
  const active = $derived(
    Math.max(
      0,
      found.findIndex(({ name }) => name === picked),
    ),
  );
  const shown = $derived(found[active]);

  function use({ name }: Template): void {
    onclose();
    useTemplate(name).catch((error) => notices.fail('The template could not be applied.', error));
  }

  function openCopy({ name, text }: Template): void {
    onclose();
    workspace.addFiles([{ path: `${name.split('/').at(-1)}.parl`, text }]);
    view.show('source');
  }

  /** The line that the dialog was opened to show, if that is in this template. */
  function askedLineOf({ name, text }: Template): number | undefined {
    if (name !== place.name) return undefined;
    return place.line ?? (place.from ? text.slice(0, place.from).split('\n').length : undefined);
  }
</script>

<Dialog title="Templates" wide {onclose}>
  <ListField
    label="Search the templates"
    placeholder="A name, or what you want done"
    bind:query
    list={id}
    length={found.length}
    {active}
    onmove={(index) => (picked = found[index ?? -1]?.name)}
    onchoose={() => use(shown!)}
  />
  <div class="browser" hidden={!shown}>
    <div {id} role="listbox" aria-label="Templates" tabindex="-1">
      {#each found as { name, kind }, index (name)}
        {#if !query.trim() && kind !== found[index - 1]?.kind}<p class="caption" aria-hidden="true">
            {headings[kind]}
          </p>{/if}
        <button
          id="{id}-{index}"
          class="side-item"
          role="option"
          tabindex="-1"
          aria-selected={index === active}
          onclick={() => (picked = name)}
        >
          <span class="clipped">{name}</span>
        </button>
      {/each}
    </div>
    {#if shown}
      <div class="reading stack">
        <p>{shown.summary} <span class="muted">{shown.kind === 'own' ? `From ${shown.path}.` : 'Built in.'}</span></p>
        {#key shown}
          {const line = $derived(askedLineOf(shown))}
          <Listing
            label="Source of {shown.name}"
            text={shown.text}
            marked={[line]}
            wanted={line ? { line } : undefined}
            isParlance
          />
        {/key}
      </div>
    {/if}
  </div>
  {#if !shown}<p class="muted" role="status">No template fits that. Try a word such as “review”, or “tests”.</p>{/if}

  {#snippet footer()}
    {#if workspace.prompt?.text.trim() && !workspace.isLibrary}
      <span class="save">
        <Button kind="link" onclick={() => view.ask('saveTemplate')}>Save this prompt as a template…</Button>
      </span>
    {/if}
    <Button disabled={!shown} onclick={() => openCopy(shown!)}>Open a copy</Button>
    <Button kind="primary" disabled={!shown} onclick={() => use(shown!)}>Use in this prompt…</Button>
  {/snippet}
</Dialog>

<style>
  .browser {
    display: grid;
    grid-template: minmax(0, 1fr) / 180px minmax(0, 1fr);
    gap: 16px;
    height: 56dvh;
  }

  [role='listbox'] {
    overflow: auto;
  }

  .caption {
    padding: 8px 8px 2px;
  }

  [aria-selected='true'] {
    background: var(--accent-soft);
  }

  .reading {
    min-height: 0;
    overflow-wrap: anywhere;
  }

  .save {
    margin-right: auto;
  }

  @media (width < 800px) {
    .browser {
      grid-template: 132px minmax(0, 1fr) / minmax(0, 1fr);
    }
  }
</style>
