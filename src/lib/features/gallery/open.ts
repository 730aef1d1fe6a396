import { cases } from '$lib/state/cases.svelte.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { Example } from '../../../content/gallery.ts';

/** Opens an example at the tab that shows its point. */
export async function openExample({ id, tab }: Example): Promise<void> {
  const before = session.workspace;
  await session.openExample(id);
  const opened = session.workspace;
  if (opened === before || !opened.prompt) return;
  view.resultTab = 'prompt';
  if (!tab) return;
  // A tab is offered only once the prompt is compiled.
  await compilation.settled();
  if (session.workspace !== opened || view.resultTab !== 'prompt') return;
  if (tab === 'reply') cases.sample = 0;
  view.resultTab = tab;
}
