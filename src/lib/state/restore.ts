import { restoreBackup } from '$lib/storage/backup.ts';
import { count } from '$lib/ui/format.ts';
import { decodeText, whyNotText } from '../../bundle/decode.ts';
import { Refusal } from '../../bundle/refusal.ts';
import { models } from './models.svelte.ts';
import { notices } from './notices.svelte.ts';
import { session } from './session.svelte.ts';

/** Restores a backup, and shows what came of it. Throws a `Refusal` for a file that is none. */
export async function restore(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decodeText(bytes);
  if (text === undefined)
    throw new Refusal(`This is not a whole backup. ${whyNotText('', bytes, 'Use the file as it was downloaded.')}`);
  await session.workspace.autosave.flush();
  const { ids, files, runs } = await restoreBackup(text);
  await Promise.all([...ids.map((id) => session.announce(id)), models.readPreferences()]);
  if (session.welcome && session.workspace.autosave.status === 'untouched') await session.followAddress();
  const added =
    files + runs > 0 ? `Restored ${count(files, 'file')} and ${count(runs, 'run')}.` : 'All of it was here already.';
  notices.show(`The backup holds ${count(ids.length, 'workspace')}. ${added}`);
}
