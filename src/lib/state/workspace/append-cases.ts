import { appendix } from '../../../core/cases/write.ts';
import { compilation } from '../compilation.svelte.ts';
import { view } from '../view.svelte.ts';
import { session } from './session.svelte.ts';

/** Writes cases at the end of a prompt, and shows them. */
export async function appendCases(path: string, blocks: readonly string[]): Promise<void> {
  await compilation.open(path);
  const file = session.workspace.fileAt(path);
  if (!file) return;
  session.workspace.edit(file, file.text + appendix(file.text, blocks));
  await compilation.settled();
  view.show('cases');
}
