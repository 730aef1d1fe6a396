import { nothingRestored, restoreBackup, writeBackup, type Restored, type Watcher } from '$lib/storage/backup.ts';
import { download } from '$lib/ui/download.ts';
import { count } from '$lib/ui/format.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { models } from './models/models.svelte.ts';
import { tools } from './models/tools.svelte.ts';
import { notices } from './notices.svelte.ts';
import { view } from './view.svelte.ts';
import { persistence } from './workspace/persistence.svelte.ts';
import { session } from './workspace/session.svelte.ts';

/** The making or restoring of a backup, which goes on if its dialog is closed. */
class Backups {
  going = $state<{ label: string; share: number; stop(): void }>();
  readonly #turns = new Mutex();

  /** Downloads what is stored, and says whether it did. It waits for no save, as one may be waiting for it. */
  make(): Promise<boolean> {
    return this.#work('Backing up', 'The backup could not be made.', async (watcher) => {
      download(`parlance-backup-${new Date().toISOString().slice(0, 10)}.jsonl.gz`, await writeBackup(watcher));
    });
  }

  /** Shows its progress, and then what came of it. */
  async restore(file: File): Promise<void> {
    await session.workspace.autosave.flush();
    await this.#turns.run(async () => {
      view.ask('backup');
      const restored = nothingRestored();
      const failure = 'The backup was not restored in full.';
      const isWhole = await this.#work('Restoring', failure, (watcher) => restoreBackup(file, watcher, restored));
      if (restored.ids.length > 0 || isWhole)
        await showRestored(restored).catch((error) => notices.fail(failure, error));
      if (view.dialog === 'backup') view.dialog = undefined;
      notices.show(outcomeOf(restored, isWhole), { global: true });
    });
  }

  async #work(label: string, failure: string, job: (watcher: Watcher) => Promise<unknown>): Promise<boolean> {
    const stopper = new AbortController();
    this.going = { label, share: 0, stop: () => stopper.abort() };
    const { going } = this;
    try {
      await job({ signal: stopper.signal, onProgress: (share) => (going.share = share) });
      return true;
    } catch (error) {
      if (!stopper.signal.aborted) notices.fail(failure, error);
      return false;
    } finally {
      if (this.going === going) this.going = undefined;
    }
  }
}

async function showRestored({ ids }: Restored): Promise<void> {
  void persistence.check('persist');
  await Promise.all([...ids.map((id) => session.announce(id)), models.readPreferences(), tools.load()]);
  if (session.welcome && session.workspace.autosave.status === 'untouched') await session.followAddress();
}

function outcomeOf({ ids, files, runs, settings }: Restored, isWhole: boolean): string {
  const added = `Restored ${count(files, 'file')} and ${count(runs, 'run')}${settings ? ', with settings' : ''}.`;
  const isAny = files + runs + settings > 0;
  if (!isWhole) return isAny ? `${added} Restore the backup again to add the rest.` : 'Nothing was restored.';
  return `The backup holds ${count(ids.length, 'workspace')}. ${isAny ? added : 'All of it was here already.'}`;
}

export const backups = new Backups();
