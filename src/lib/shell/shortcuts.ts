import { editing } from '$lib/features/editor/commands.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { view } from '$lib/state/view.svelte.ts';
import { own } from '../../core/base/json.ts';
import { startRun } from './commands.ts';

function dispatch(event: KeyboardEvent, commands: Record<string, () => unknown>): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector('dialog[open]')) return;
  const run = own(commands, `${event.shiftKey ? 'shift-' : ''}${event.key.toLowerCase()}`);
  if (!run) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) run();
}

/** These come before the editor's own keys. */
export function onShortcut(event: KeyboardEvent): void {
  // In the Reply tab's boxes, Ctrl+Enter sends what was typed or pasted.
  if (event.key === 'Enter' && event.target instanceof Element && event.target.closest('#panel-reply textarea')) return;
  dispatch(event, { enter: startRun, k: () => view.ask('palette'), 'shift-f': () => view.ask('search') });
}

/** What a notice offers to undo may be more than the open file knows of, such as a rename or a deletion. */
function undoLatest(): void {
  const notice = notices.shown.findLast(({ action }) => action?.label === 'Undo');
  if (notice) notices.act(notice);
  else void editing.undo();
}

/** After a button has changed a file, the focus is not in the editor. What has the focus may have an undo of its own. */
export function onUndoKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || document.activeElement?.matches(':read-write')) return;
  dispatch(event, { z: undoLatest, 'shift-z': editing.redo });
}
