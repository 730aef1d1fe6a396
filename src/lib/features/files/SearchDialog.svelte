<script lang="ts">
  import { compilation } from '$lib/state/compilation.svelte.ts';
  import { session } from '$lib/state/workspace/session.svelte.ts';
  import Finder, { type Found } from '$lib/ui/Finder.svelte';
  import { count } from '$lib/ui/format.ts';
  import { lineEndAt, lineStartAt } from '../../../core/base/source.ts';

  let { onclose }: { onclose: () => void } = $props();

  const mostFound = 200;
  const shownBefore = 30;

  /** Each line that has the text, whatever its letter case. */
  function find(query: string): Found[] {
    if (!query) return [];
    const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'giu');
    const found: Found[] = [];
    for (const { path, text } of session.workspace.files) {
      let [line, counted] = [1, 0];
      pattern.lastIndex = 0;
      for (let match; found.length < mostFound && (match = pattern.exec(text));) {
        const [from, to] = [match.index, pattern.lastIndex];
        for (let at = text.indexOf('\n', counted); at >= 0 && at < from; at = text.indexOf('\n', at + 1)) line++;
        const start = Math.max(lineStartAt(text, from), from - shownBefore);
        counted = pattern.lastIndex = lineEndAt(text, to);
        found.push({
          label: text.slice(start, Math.min(counted, to + 150)),
          match: { from: from - start, to: to - start },
          hint: `${path}:${line}`,
          run: () => compilation.reveal({ file: path, from, to }),
        });
      }
    }
    return found;
  }

  function summary(query: string, found: number): string {
    if (!query) return `Type to search ${count(session.workspace.files.length, 'file')}.`;
    return found === mostFound ? `The first ${mostFound} lines` : found ? count(found, 'line') : 'No file has that.';
  }
</script>

<Finder title="Search all files" {find} {summary} {onclose} />
