// Everything that the menus offer.

import { editing } from '$lib/features/editor/commands.ts';
import { runs } from '$lib/state/runs.svelte.ts';
import { session } from '$lib/state/session.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { shortcutLabel } from '$lib/ui/format.ts';
import type { MenuAction, MenuItem } from '$lib/ui/menu.ts';
import { examples } from '../../content/examples.ts';

function opens(label: string, dialog: string): MenuAction {
  return { label, run: () => (view.dialog = dialog) };
}

/** Ctrl+Enter only ever starts: pressed twice, it must not stop what it began. */
export function startRun(): void {
  if (!runs.running) void runs.start();
}

const undo = { label: 'Undo', run: editing.undo, hint: shortcutLabel('Mod-z') };
const redo = { label: 'Redo', run: editing.redo, hint: shortcutLabel('Mod-Shift-z') };
const find = { label: 'Find and replace', run: editing.find, hint: shortcutLabel('Mod-f') };
const useInCode = opens('Use in code…', 'export');

export const editCommands: MenuItem[] = [
  undo,
  redo,
  'separator',
  find,
  { label: 'Next problem', run: editing.nextProblem, hint: 'F8' },
  'separator',
  { label: 'Indent', run: editing.indent, hint: shortcutLabel('Mod-]') },
  { label: 'Outdent', run: editing.outdent, hint: shortcutLabel('Mod-[') },
  { label: 'Comment or uncomment', run: editing.comment, hint: shortcutLabel('Mod-/') },
  'separator',
  { label: 'Fold all', run: editing.foldAll },
  { label: 'Unfold all', run: editing.unfoldAll },
  'separator',
  useInCode,
];

export const exampleCommands: MenuAction[] = examples.map(({ id, manifest }) => ({
  label: manifest.name ?? id,
  run: () => session.openExample(id),
}));

/** A narrow screen has no other menu and no sidebar, so there this one leads to them as well. */
export function workspaceCommands(): MenuItem[] {
  const { workspace, workspaces } = session;
  const stored = workspaces.map(({ id, name, updatedAt }) => ({
    label: name,
    checked: id === workspace.id,
    hint: new Date(updatedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
    run: () => id !== workspace.id && session.open(id),
  }));
  const onNarrow = (...items: MenuItem[]): MenuItem[] => (view.narrow ? [...items, 'separator'] : []);
  return [
    ...onNarrow(
      opens('Files and runs…', 'sidebar'),
      ...[undo, redo, find, useInCode].map(({ label, run }) => ({ label, run })),
    ),
    opens('New workspace…', 'newWorkspace'),
    opens('Rename…', 'renameWorkspace'),
    ...(workspace.autosave.status === 'untouched' ? [] : [{ label: 'Delete', run: () => session.deleteWorkspace() }]),
    'separator',
    ...(stored.length > 0 ? [{ heading: 'Your workspaces' }, ...stored, 'separator' as const] : []),
    ...onNarrow({ heading: 'Examples' }, ...exampleCommands),
    opens('Erase everything here…', 'erase'),
  ];
}
