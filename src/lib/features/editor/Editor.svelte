<script lang="ts">
  import { claimsCheck } from '$lib/state/claims.svelte.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { notices } from '$lib/state/notices.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import { view } from '$lib/state/view.svelte.ts';
  import { untrack } from 'svelte';
  import { editor } from './editor.ts';

  /** Another view of the file stands in its place. */
  let { hidden = false }: { hidden?: boolean } = $props();

  const file = $derived(session.workspace.file);
  const isText = $derived(typeof file?.content === 'string');
  const isCompiled = $derived(file === session.workspace.prompt);
  const hasPreview = $derived(!isCompiled || compilation.result !== undefined);

  /** Only a line that became something is lit. */
  const litLine = $derived.by(() => {
    const line = view.pointer?.line;
    if (!isCompiled || view.narrow || line === undefined) return undefined;
    return compilation.result?.sourceMap.some((spans) =>
      spans.some((span) => span.line === line && span.file === file?.path),
    )
      ? line
      : undefined;
  });

  let hasExtras = $state(false);
  let hasClaims = $state(false);

  view.editor = editor;

  $effect(() => {
    if (!file || !isText) return;
    const { text, path } = file;
    untrack(() => editor.show(file, text, path));
  });

  $effect(() => {
    if (!hasExtras) return;
    if (claimsCheck.path) {
      if (hasClaims && claimsCheck.current) editor.showClaims(claimsCheck.report!, claimsCheck.path);
    } else if (!isCompiled) editor.underline([]);
    else if (compilation.current) {
      const here = compilation.diagnostics.filter(
        ({ input, file: path }) => input === undefined && path === file?.path,
      );
      editor.underline(here, compilation.result?.lexicon?.mentions);
    }
  });

  $effect(() => {
    if (!claimsCheck.job) return;
    untrack(() => Promise.all([claimsCheck.refresh(), editor.loadClaims()])).then(
      () => (hasClaims = true),
      (error) => notices.fail('The claims could not be checked. Check the network, then reload the page.', error),
    );
  });

  $effect(() => editor.light(litLine));

  $effect(() => {
    if (!hasPreview) return;
    // After the paint, so that fetching them does not hold up the first preview.
    const timer = setTimeout(
      () =>
        editor.loadExtras().then(
          () => (hasExtras = true),
          (error) => notices.fail('Colours, completion and underlining did not load.', error),
        ),
      50,
    );
    return () => clearTimeout(timer);
  });
</script>

<div class="editor" hidden={!isText || hidden} {@attach (element) => editor.mount(element)}></div>
{#if !file}
  <p class="muted">This workspace has no files. Add one, or open an example.</p>
{/if}

<style>
  .editor,
  p {
    flex: 1;
    min-height: 0;
  }

  /* Typing lays out nothing else, and a tooltip may still reach over the next pane. */
  .editor {
    z-index: 2;
    contain: size layout;
  }

  p {
    padding: 16px;
  }
</style>
