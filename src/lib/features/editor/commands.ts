import { claimsCheck } from '$lib/state/claims.svelte.ts';
import { compilation } from '$lib/state/compilation.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { indentLess, indentMore, redo, toggleComment, undo } from '@codemirror/commands';
import { foldAll, unfoldAll } from '@codemirror/language';
import type { Command } from '@codemirror/view';
import { tick } from 'svelte';
import { editor } from './editor.ts';

async function run(command: Command): Promise<void> {
  view.show('source');
  await tick();
  editor.run(command);
}

/** What the editor offers to menus. */
export const editing = {
  undo: () => run(undo),
  redo: () => run(redo),
  find: async () => {
    if (view.asTable && compilation.isLexicon(session.workspace.file?.path ?? '')) view.asTable = false;
    await run((await editor.loadExtras()).openSearchPanel);
  },
  nextProblem: async () => run((await editor.loadExtras()).nextDiagnostic),
  definition: async () => run((await (claimsCheck.path ? editor.loadClaims() : editor.loadExtras())).goToDefinition),
  format: async () => run((await editor.loadExtras()).formatSource),
  indent: () => run(indentMore),
  outdent: () => run(indentLess),
  comment: () => run(toggleComment),
  foldAll: () => run(foldAll),
  unfoldAll: () => run(unfoldAll),
} satisfies Record<string, () => Promise<void>>;
