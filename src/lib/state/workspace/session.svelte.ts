import { newId } from '$lib/storage/id.ts';
import { isFirstVisit, releaseStorage, storage } from '$lib/storage/load.ts';
import { clearLocal, readLocal, writeLocal } from '$lib/storage/local.ts';
import type { WorkspaceRow } from '$lib/storage/rows.ts';
import { firstExample, loadExample } from '../../../content/examples.ts';
import { lexiconName } from '../../../core/base/files.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import type { Bundle } from '../../../core/records/bundle.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import { tools } from '../models/tools.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { addressWith, readFragment, setFragment } from './address.ts';
import { fromBundle, longestName } from './bundles.ts';
import { emptyLibrary, library, libraryId } from './library.svelte.ts';
import { persistence } from './persistence.svelte.ts';
import { loadWithLeftEdits, saveLeftEdits } from './recovery.ts';
import { OpenWorkspace, type WorkspaceEvents } from './workspace.svelte.ts';

const longestHoldMs = 3000;
const blank: Bundle = { parlance: 1, files: [{ path: 'main.parl', text: '' }] };

async function listBesidesLibrary(): Promise<WorkspaceRow[]> {
  return (await (await storage()).listWorkspaces()).filter(({ id }) => id !== libraryId);
}

/** Which workspace this tab has open, and the ways to another. */
class Session {
  readonly #events: WorkspaceEvents = {
    adopted: (workspace) => {
      // At once, or a reload would open the link again and hide the edit.
      this.#remember(workspace);
      void persistence.check('persist');
    },
    renamed: ({ id }, from, to) =>
      void storage()
        .then(({ moveRuns }) => moveRuns(id, from, to))
        .then(() => this.renames++)
        .catch((error) => notices.fail('Its runs are still under the old name.', error)),
    deletedElsewhere: (workspace) => {
      if (workspace === this.workspace) void this.#leaveDeleted(true);
    },
    saved: ({ id }) => {
      this.#otherTabs?.postMessage(id);
      if (id === libraryId) void library.load().catch(() => undefined);
    },
  };
  #otherTabs?: BroadcastChannel;
  /** Counts requests to open something, so that a slow one does not win over a later one. */
  #requests = 0;
  #firstVisit = false;

  /** An empty stand-in until `ready`. */
  workspace = $state.raw(this.#unsaved({ parlance: 1, files: [] }, false));
  ready = $state(false);
  /** Counts the times that stored runs have followed their file to a new name. */
  renames = $state(0);
  /** As of the last `list()`. */
  workspaces = $state.raw<WorkspaceRow[]>([]);
  /** The person has nothing here yet, and is looking at the example that the page opened with. */
  welcome = $state(false);
  /** The person has nothing here yet, and came by a link. */
  isGuest = $state(false);
  /** The browser gives no storage. */
  inMemory = $state(false);
  /** Why the link or archive did not open. */
  refusal = $state<string>();

  /** On a first visit there is nothing to read, so storage waits until `previewed` says that the page is whole. */
  async start(previewed: () => Promise<unknown>): Promise<void> {
    this.#firstVisit = await isFirstVisit();
    if (!this.#firstVisit) return this.#connect().then(() => this.followAddress());
    await this.followAddress();
    this.#firstVisit = false;
    await Promise.race([previewed(), new Promise((resolve) => setTimeout(resolve, longestHoldMs))]);
    await this.#connect();
  }

  async #connect(): Promise<void> {
    releaseStorage();
    const { database, onTakeover } = await storage();
    this.inMemory = (await database()).inMemory;
    if (this.inMemory) return;
    void persistence.check('persisted');
    await onTakeover((reason) => this.#yield(reason));
    this.#otherTabs = new BroadcastChannel('parlance');
    await saveLeftEdits((id) => this.#otherTabs?.postMessage(id));
    this.#otherTabs.onmessage = ({ data }) => this.#follow(data);
    await Promise.all([library.load(), tools.load()]);
  }

  /** Has this tab and the others take up what was stored behind the open workspace's back. */
  announce(id: string): Promise<void> {
    this.#otherTabs?.postMessage(id);
    return this.#follow(id);
  }

  async #follow(id: unknown): Promise<void> {
    if (id === libraryId) await library.load();
    if (id === this.workspace.id) await this.workspace.refresh();
  }

  /** Opens what the address names, or else what this tab had open. */
  followAddress(): Promise<void> {
    return this.#switchTo(async () => {
      try {
        const linked = await readFragment();
        if (linked && !this.ready) this.isGuest = this.#firstVisit || (await listBesidesLibrary()).length === 0;
        if (linked) return await this.#arrived(linked.bundle, linked.stranger);
      } catch (error) {
        this.#refuse(error);
        if (this.ready) return undefined;
      }
      return this.#usual(readLocal('sessionStorage', 'workspace'));
    });
  }

  open(id: string): Promise<void> {
    return this.#switchTo(() => this.#stored(id));
  }

  openExample(id: string): Promise<void> {
    return this.#switchTo(async () => {
      const bundle = await loadExample(id);
      setFragment(`e=${id}`);
      return bundle && this.#unsaved(bundle, false);
    });
  }

  /** Opens what a link or a file held, with `fragment` in the address until it is changed. */
  openBundle(bundle: Bundle, { fragment = '', stranger = true } = {}): Promise<void> {
    return this.#switchTo(() => {
      setFragment(fragment);
      return this.#arrived(bundle, stranger);
    });
  }

  /** Opens a bundle that the page has made. It is stored from its first edit. */
  openAsIs(bundle: Bundle, stranger: boolean): Promise<void> {
    return this.#switchTo(async () => this.#unsaved(bundle, stranger));
  }

  openArchive(archive: File): Promise<void> {
    return this.#switchTo(async () => {
      const bundle = await (await import('./archives.ts')).readZip(archive);
      if (!bundle) return undefined;
      setFragment('');
      const workspace = await this.#arrived(bundle, true);
      // Unlike a link, it is not in the address for a reload to open again.
      await workspace.keep();
      return workspace;
    });
  }

  /** A workspace of the person's own. A lesson is theirs to write, and not to take. */
  create(name: string, bundle = blank, stranger = false): Promise<void> {
    return this.#switchTo(async () => {
      const workspace = this.#unsaved({ ...bundle, name }, stranger);
      await workspace.keep();
      return workspace;
    });
  }

  duplicate(): Promise<void> {
    const { name, files, file, extra, stranger, isolated } = this.workspace;
    const id = newId();
    const workspace = {
      id,
      name: `${name.slice(0, longestName - 7)} (copy)`,
      updatedAt: Date.now(),
      open: file?.path,
      extra,
      stranger,
      isolated,
    };
    const copies = files.map((each) => ({ ...each.toRow(id), id: newId(), rev: 0 }));
    return this.#switchTo(async () => {
      const copy = new OpenWorkspace({ workspace, files: copies }, false, this.#events);
      await copy.keep();
      return copy;
    });
  }

  async list(): Promise<void> {
    await this.workspace.autosave.flush();
    this.workspaces = await listBesidesLibrary();
  }

  async deleteWorkspace(): Promise<void> {
    const deleted = this.workspace;
    await deleted.setDeleted(true);
    await this.#leaveDeleted();
    if (this.workspace === deleted) await deleted.setDeleted(false);
  }

  /** Opens a workspace, even if it was deleted. Saving it takes the mark away. */
  restoreWorkspace(id: string): Promise<void> {
    return this.#switchTo(async () => {
      const workspace = await this.#stored(id, true);
      await workspace?.keep();
      return workspace;
    });
  }

  async #leaveDeleted(elsewhere = false): Promise<void> {
    const { id, name } = this.workspace;
    await this.#switchTo(() => this.#usual());
    if (this.workspace.id === id) return;
    const run = (): void => void this.restoreWorkspace(id);
    if (!elsewhere) return notices.show(`Deleted “${name}”.`, { action: { label: 'Undo', run } });
    // A bad notice stays until the person is back in this tab.
    notices.show(`“${name}” was deleted in another tab.`, { tone: 'bad', action: { label: 'Restore', run } });
  }

  /** For a tab that may be about to close. Says whether nothing would be lost. */
  leave(): boolean {
    const { autosave } = this.workspace;
    return this.inMemory ? autosave.status === 'untouched' : autosave.leave();
  }

  /** Workspaces, runs, settings and keys, in every tab. */
  async eraseEverything(): Promise<void> {
    this.workspace.autosave.discard();
    // First, so that the keys are gone even if something else cannot be removed.
    clearLocal();
    const { deleteDatabase, removeDeviceModels } = await storage();
    await Promise.all([deleteDatabase(), removeDeviceModels()]);
    this.#startOver();
  }

  #startOver(): void {
    this.inMemory = false;
    this.workspace.autosave.discard();
    clearLocal();
    setFragment('');
    location.replace(addressWith(''));
  }

  async #yield(reason: 'upgraded' | 'erased'): Promise<void> {
    if (reason === 'erased') return this.#startOver();
    await this.workspace.autosave.flush();
    notices.show('A newer Parlance is open in another tab, so this one can no longer save.', {
      tone: 'bad',
      global: true,
      action: { label: 'Reload', run: () => location.reload() },
    });
  }

  async #switchTo(load: () => Promise<OpenWorkspace | undefined>): Promise<void> {
    const request = ++this.#requests;
    const { autosave } = this.workspace;
    await autosave.flush();
    if (autosave.status === 'failed' && autosave.pending) {
      const run = (): void => {
        autosave.discard();
        void this.#switchTo(load);
      };
      return notices.show('Your latest edits are not saved. Download them before you open something else.', {
        tone: 'bad',
        action: { label: 'Discard them', run },
      });
    }
    const { shown } = notices;
    const next = await load().catch((error) => this.#refuse(error));
    if (!next || request !== this.#requests) return;
    if (this.ready) notices.leave(shown);
    if (this.ready) this.welcome = this.isGuest = false;
    this.workspace = next;
    this.ready = true;
    if (next.autosave.status === 'untouched') return;
    this.#remember(next);
    // Only tidying: what it leaves is tried again next time.
    void storage()
      .then(({ purgeDeleted }) => purgeDeleted(next.id))
      .catch(() => undefined);
  }

  /** The preferred workspace, or else the one changed last, or else the first example. */
  async #usual(preferred?: unknown): Promise<OpenWorkspace> {
    this.workspaces = this.#firstVisit ? [] : await listBesidesLibrary();
    for (const id of this.#firstVisit ? [] : [preferred, this.workspaces[0]?.id]) {
      const stored = typeof id === 'string' && (await this.#stored(id));
      if (stored) return stored;
    }
    this.welcome = true;
    return this.#unsaved((await loadExample(firstExample)) ?? blank, false);
  }

  async #stored(id: string, evenDeleted = false): Promise<OpenWorkspace | undefined> {
    const found = await loadWithLeftEdits(id);
    if (!found && id === libraryId) {
      const made = new OpenWorkspace(emptyLibrary(), false, this.#events);
      made.addFiles([{ path: lexiconName, text: '' }]);
      return made;
    }
    if (!found || (found.snapshot.workspace.deletedAt !== undefined && !evenDeleted)) return undefined;
    const workspace = new OpenWorkspace(found.snapshot, true, this.#events);
    const unsaved = workspace.files.filter((file) => found.unsaved.includes(file.id));
    if (unsaved.length > 0) await workspace.keep(unsaved);
    return workspace;
  }

  /** A lesson opens as a learner's copy: the one that this person has begun, or else a fresh one. */
  async #arrived(bundle: Bundle, stranger: boolean): Promise<OpenWorkspace> {
    if (!('lesson' in bundle) && !bundle.files.some(({ path }) => path === lessonPaths.text))
      return this.#unsaved(bundle, stranger);
    const { asOpened, begunCopy } = await import('../lessons/copies.ts');
    const fresh = this.#unsaved(asOpened(bundle), stranger);
    const begun = !this.#firstVisit && (await begunCopy(fresh.extra));
    return (begun && (await this.#stored(begun.id))) || fresh;
  }

  #unsaved(bundle: Bundle, stranger: boolean): OpenWorkspace {
    return new OpenWorkspace(fromBundle(bundle, stranger), false, this.#events);
  }

  #remember({ id }: OpenWorkspace): void {
    writeLocal('sessionStorage', 'workspace', id);
    setFragment('');
  }

  #refuse(error: unknown): undefined {
    this.refusal = error instanceof Refusal ? error.message : `Check the connection, and reload. ${String(error)}`;
  }
}

export const session = new Session();
