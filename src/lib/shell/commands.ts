// Everything that the menus and the palette offer.

import { editing } from '$lib/features/editor/commands.ts';
import type { BareDialog } from '$lib/state/dialogs.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { promptView } from '$lib/state/prompt-view.svelte.ts';
import { runs } from '$lib/state/runs/runs.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { libraryId } from '$lib/state/workspace/library.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { shortcutLabel } from '$lib/ui/format.ts';
import type { MenuAction, MenuItem } from '$lib/ui/menu.ts';

function opens(label: string, dialog: BareDialog, keys?: string): MenuAction {
  return { label, run: () => view.ask(dialog), hint: keys && shortcutLabel(keys) };
}

/** Ctrl+Enter only ever starts: pressed twice, it must not stop what it began. */
export function startRun(): void {
  void runs.start();
}

/** A trial holds its author's answers, so from there it is the lesson that is shared. */
export async function share(): Promise<void> {
  try {
    if (session.workspace.isLesson) await (await import('$lib/features/learn/copies.ts')).leaveTrial();
    view.ask('share');
  } catch (error) {
    notices.fail('Share could not be opened.', error);
  }
}

function downloadZip(): void {
  import('$lib/features/share/contents.ts')
    .then(({ downloadWhole }) => downloadWhole(session.workspace))
    .catch((error) => notices.fail('The zip could not be made.', error));
}

function convertFile(): void {
  import('$lib/state/workspace/imports.ts')
    .then(({ offerOpenFile }) => offerOpenFile())
    .catch((error) => notices.fail('The file could not be converted.', error));
}

function openFolder(): void {
  import('$lib/features/folder/open-folder.ts')
    .then((loaded) => loaded.openFolder())
    .catch((error) => notices.fail('The folder could not be opened.', error));
}

function showExport(): void {
  promptView.shown = 'export';
  view.show('prompt');
}

const improve = opens('Improve the prompt…', 'improve');
const palette = opens('All commands…', 'palette', 'Mod-k');

export const editCommands: MenuItem[] = [
  { label: 'Undo', run: editing.undo, hint: shortcutLabel('Mod-z') },
  { label: 'Redo', run: editing.redo, hint: shortcutLabel('Mod-Shift-z') },
  'separator',
  { label: 'Find and replace', run: editing.find, hint: shortcutLabel('Mod-f') },
  opens('Search all files…', 'search', 'Mod-Shift-f'),
  opens('Rename everywhere…', 'renameName', 'F2'),
  { label: 'Format', run: editing.format, hint: shortcutLabel('Shift-Alt-f') },
  opens('Add to lexicon, or update a term…', 'addTerm'),
  'separator',
  palette,
];

const outside: MenuAction[] = [{ label: 'Export the prompt…', run: showExport }, opens('Tools…', 'tools')];

function thisWorkspace(): MenuAction[] {
  const { isLibrary, autosave } = session.workspace;
  return [
    opens('New workspace…', 'newWorkspace'),
    ...('showDirectoryPicker' in window ? [{ label: 'Open a folder…', run: openFolder }] : []),
    ...(isLibrary ? [] : [opens('Rename…', 'renameWorkspace')]),
    { label: 'Duplicate', run: () => session.duplicate() },
    { label: 'Download as zip', run: downloadZip },
    ...(isLibrary || autosave.status === 'untouched'
      ? []
      : [{ label: 'Delete', run: () => session.deleteWorkspace() }]),
  ];
}

function storedWorkspaces(): MenuAction[] {
  const entry = (id: string, label: string, hint: string): MenuAction => ({
    label,
    hint,
    checked: id === session.workspace.id,
    run: () => id !== session.workspace.id && session.open(id),
  });
  const when = (time: number): string =>
    new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return [
    ...session.workspaces.map(({ id, name, updatedAt }) => entry(id, name, when(updatedAt))),
    entry(libraryId, 'Library', 'Your templates and global lexicon'),
  ];
}

const guidance: MenuAction[] = [
  opens('Examples…', 'examples'),
  opens('Learn…', 'learn'),
  { label: 'Docs', run: () => window.open('docs/', '_blank', 'noopener') },
];

function teaching(): MenuAction[] {
  const size = { label: `${view.projector ? 'Normal' : 'Projector'} text size`, run: () => view.toggleProjector() };
  return [opens('New lesson…', 'newLesson'), opens('Class table…', 'class'), ...(view.narrow ? [] : [size])];
}

const everything = [
  opens('Recently deleted…', 'deleted'),
  opens('Download for offline…', 'offline'),
  opens('Back up and restore…', 'backup'),
  opens('Erase everything here…', 'erase'),
];

/** A narrow screen has no other menu and no sidebar, so there this one leads to them as well. */
export function workspaceCommands(): MenuItem[] {
  const onNarrow = (...items: MenuItem[]): MenuItem[] => (view.narrow ? [...items, 'separator'] : []);
  const withoutKeys = ({ label, run }: MenuAction): MenuAction => ({ label, run });
  return [
    ...onNarrow(...guidance),
    ...onNarrow(
      opens('Files and runs…', 'sidebar'),
      opens('History…', 'history'),
      improve,
      ...[...actionsOf(editCommands).slice(0, 3), palette].map(withoutKeys),
    ),
    ...thisWorkspace(),
    'separator',
    { heading: 'Your workspaces' },
    ...storedWorkspaces(),
    'separator',
    ...outside,
    'separator',
    { heading: 'Teaching' },
    ...teaching(),
    'separator',
    ...everything,
  ];
}

export function paletteCommands(): MenuAction[] {
  const called = (hint: string, actions: MenuAction[]): MenuAction[] => actions.map((action) => ({ ...action, hint }));
  return [
    { label: 'Run', run: startRun, hint: shortcutLabel('Mod-Enter') },
    opens('Run the cases…', 'runCases'),
    opens('History…', 'history'),
    { label: 'Share…', run: share },
    opens('Hand in…', 'handIn'),
    { label: 'Choose a model…', run: () => models.pick() },
    opens('Add a file…', 'addFile'),
    ...actionsOf(editCommands).filter((action) => action !== palette),
    improve,
    opens('Enhance…', 'enhance'),
    opens('Draft with a model…', 'draft'),
    opens('Templates…', 'templates'),
    opens('Tune…', 'tune'),
    opens('Build a lexicon…', 'buildLexicon'),
    opens('Ask about documents…', 'askAbout'),
    opens('Passages…', 'passages'),
    { label: 'Import from another format…', run: convertFile },
    ...outside,
    opens('Save as template…', 'saveTemplate'),
    opens('Add edge cases…', 'edgeCases'),
    { label: 'Next problem', run: editing.nextProblem, hint: 'F8' },
    { label: 'Go to definition', run: editing.definition, hint: 'F12' },
    { label: 'Comment or uncomment', run: editing.comment, hint: shortcutLabel('Mod-/') },
    { label: 'Fold all', run: editing.foldAll },
    { label: 'Unfold all', run: editing.unfoldAll },
    { label: 'Indent', run: editing.indent, hint: shortcutLabel('Mod-]') },
    { label: 'Outdent', run: editing.outdent, hint: shortcutLabel('Mod-[') },
    opens('Export the lexicon for a coding assistant…', 'exportLexicon'),
    ...called('This workspace', thisWorkspace()),
    ...teaching(),
    ...everything,
    ...called('Open workspace', storedWorkspaces()),
    ...guidance,
  ];
}

function actionsOf(items: MenuItem[]): MenuAction[] {
  return items.filter((item) => typeof item === 'object' && 'run' in item);
}
