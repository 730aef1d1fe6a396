import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { appendCases } from '$lib/state/workspace/append-cases.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import type { TableOffer } from '$lib/worker/table-offer.ts';
import { relativePath } from '../../../core/base/files.ts';
import { listNames } from '../../../core/base/names.ts';

/** Offers a table that was just added as cases, if its header names inputs of the open prompt. Says whether it did. */
export async function offerAsCases(table: OpenFile): Promise<boolean> {
  const { workspace } = session;
  const compiled = await compilation.settled();
  const { prompt } = workspace;
  if (!compiled || !prompt || [...compiled.tables, ...compiled.documents].includes(table.path)) return false;
  const offer = (): Promise<TableOffer> =>
    compiler.ask('tableOffer', workspace.sourceAt(prompt.path), relativePath(prompt.path, table.path));
  const { inputs } = await offer();
  if (inputs.length === 0) return false;
  // The prompt may have been edited, or either file renamed, since the offer.
  const use = async (): Promise<void> => {
    if (workspace === session.workspace) await appendCases(prompt.path, [(await offer()).block]);
  };
  notices.show(`\`${table.path}\` was added. It has values for ${listNames(inputs)}.`, {
    action: { label: 'Use as cases', run: () => void use() },
  });
  return true;
}
