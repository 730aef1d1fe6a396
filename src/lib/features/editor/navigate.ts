// What the editor does across the files of a workspace.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { compiler } from '$lib/worker/client.ts';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import type { Edit } from '../../../core/base/diagnostic.ts';
import { lineEndAt } from '../../../core/base/source.ts';

function onPrompt(work: (editor: EditorView, job: NonNullable<typeof compilation.job>) => Promise<void>): Command {
  return (editor) => {
    const { job } = compilation;
    if (!job || session.workspace.file !== session.workspace.prompt) notices.show('That works only in a prompt file.');
    else work(editor, job).catch((error) => notices.fail('That could not be done.', error));
    return true;
  };
}

export const goToDefinition = onPrompt(async ({ state }, job) => {
  const place = await compiler.ask('definition', job, state.selection.main.head);
  if (place) await compilation.reveal(place);
  else notices.show('Put the cursor on a name, a type, a term or the name of a file.');
});

export const formatSource = onPrompt(async (_, job) => {
  const { workspace } = session;
  const file = workspace.prompt!;
  const formatted = await compiler.ask('format', job);
  if (formatted === job.source) notices.show('It is formatted already.');
  else if (file.text === job.source) workspace.edit(file, lineEdits(job.source, formatted));
});

/** Line by line, which keeps the cursor on its own. */
function lineEdits(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let [from, at] = [0, 0];
  for (let [to, end] = [lineEndAt(before, 0), lineEndAt(after, 0)]; to < before.length && end < after.length;) {
    if (before.slice(from, to) !== after.slice(at, end)) edits.push({ from, to, insert: after.slice(at, end) });
    [to, end] = [lineEndAt(before, (from = to + 1)), lineEndAt(after, (at = end + 1))];
  }
  return [...edits, { from, to: before.length, insert: after.slice(at) }];
}

/** F12, or a click with Ctrl or ⌘. */
export function definitionKeys(run: Command): Extension {
  const click = (event: MouseEvent, editor: EditorView): boolean => (event.ctrlKey || event.metaKey) && run(editor);
  return [keymap.of([{ key: 'F12', run }]), EditorView.domEventHandlers({ click })];
}

export const navigation: Extension = [
  definitionKeys(goToDefinition),
  keymap.of([
    { key: 'F2', run: () => (view.ask('renameName'), true) },
    { key: 'Shift-Alt-f', run: formatSource },
  ]),
];
