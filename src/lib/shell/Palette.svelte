<!-- Every command, file and workspace, by a few letters of its name. -->
<script lang="ts">
  import { openExample } from '$lib/features/gallery/open.ts';
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Finder, { type Found } from '$lib/ui/Finder.svelte';
  import { examples } from '../../content/gallery.ts';
  import { paletteCommands } from './commands.ts';

  let { onclose }: { onclose: () => void } = $props();

  const mostListed = 100;

  void session.list().catch(() => undefined);

  const all = $derived<Found[]>([
    ...paletteCommands(),
    ...examples.map((example) => ({ label: example.name, hint: 'Example', run: () => openExample(example) })),
    ...session.workspace.files.map(({ path }) => ({ label: path, hint: 'File', run: () => compilation.open(path) })),
  ]);

  function find(query: string): Found[] {
    const wanted = query.toLowerCase().trim();
    const words = wanted.split(/\s+/);
    const opens = ({ label }: Found): number => Number(label.toLowerCase().startsWith(wanted));
    const fitting = all.filter(({ label, hint = '' }) =>
      words.every((word) => `${label} ${hint}`.toLowerCase().includes(word)),
    );
    return fitting.sort((a, b) => opens(b) - opens(a)).slice(0, mostListed);
  }
</script>

<Finder title="Commands" {find} summary={(_, found) => (found ? '' : 'No command or file has that name.')} {onclose} />
