import { isStorageFull, storageIsFull } from '$lib/storage/full.ts';
import { newId } from '$lib/storage/id.ts';
import { clearJournal, writeJournal } from '$lib/storage/journal.ts';
import { storage } from '$lib/storage/load.ts';
import type { FileRow, WorkspaceRow } from '$lib/storage/rows.ts';
import type { Snapshot } from '$lib/storage/workspaces.ts';
import { fileSize } from '$lib/ui/format.ts';
import { notices } from '../notices.svelte.ts';
import type { OpenFile } from './file.svelte.ts';

/** Names this tab in the rows that it saves. */
const writer = newId();
/** A save waits for a pause in the typing, but not for ever. */
const pauseMs = 200;
const longestWaitMs = 3000;
/** Writing blocks the page for a time that grows with the text, so a long one is saved less often. */
const charactersPerWaitMs = 4000;

/** `untouched` is an example or a link that has only been looked at, and is not in the database. */
export type SaveStatus = 'untouched' | 'saving' | 'saved' | 'failed';

interface Owner {
  row(): WorkspaceRow;
  saved(conflict: boolean): void;
}

/** Writes one workspace's changes soon after they are made, one save at a time. */
export class Autosave {
  status = $state<SaveStatus>('untouched');
  /** Why the last save failed. */
  problem = $state('');

  readonly #owner: Owner;
  /** Counts changes. Each changed file is listed with the count at its latest change. */
  #changes = 0;
  #changesSaved = 0;
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
  readonly #changed = new Map<OpenFile, number>();
  #timer?: ReturnType<typeof setTimeout>;
  #dueAt?: number;
  #queue = Promise.resolve();

  constructor(owner: Owner, stored: boolean) {
    this.#owner = owner;
    if (stored) this.status = 'saved';
  }

  get pending(): boolean {
    return this.#changesSaved < this.#changes;
  }

  isChanged(file: OpenFile): boolean {
    return this.#changed.has(file);
  }

  /** Notes a change to the workspace's row, and to these files. */
  mark(files: readonly OpenFile[]): void {
    this.#changes++;
    for (const file of files) this.#changed.set(file, this.#changes);
    if (this.status !== 'failed') this.status = 'saving';
    const characters = files.reduce((total, file) => total + file.text.length, 0);
    this.#dueAt ??= Date.now() + longestWaitMs;
    clearTimeout(this.#timer);
    const waitMs = Math.min(pauseMs + characters / charactersPerWaitMs, this.#dueAt - Date.now());
    this.#timer = setTimeout(() => this.flush(), waitMs);
  }

  /** Saves now. It never rejects: a failure shows in `status`. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#dueAt = undefined;
    return (this.#queue = this.#queue.then(() => this.#save()));
  }

  /** Saves now, and may ask for room again though it was refused before. */
  async retry(): Promise<void> {
    await storage().then(
      ({ askAgainForRoom }) => askAgainForRoom(),
      () => undefined,
    );
    await this.flush();
  }

  /** For a tab that may be about to close. Says whether nothing would be lost. */
  leave(): boolean {
    const safe = !this.pending || writeJournal(this.#journalKey, this.#snapshot());
    void this.flush();
    return safe;
  }

  /** Forgets what is not yet saved. */
  discard(): void {
    this.#changesSaved = this.#changes;
    this.#changed.clear();
    clearJournal(this.#journalKey);
  }

  get #journalKey(): string {
    return `${writer}.${this.#owner.row().id}`;
  }

  #snapshot(files = [...this.#changed.keys()]): Snapshot {
    const workspace = this.#owner.row();
    return { workspace, files: files.map((file) => ({ ...file.toRow(workspace.id), writer })) };
  }

  async #save(): Promise<void> {
    if (!this.pending) return;
    const changes = this.#changes;
    const files = [...this.#changed.keys()];
    const failure = await this.#store(files).then(
      () => undefined,
      (error) => (isStorageFull(error) && files.length > 0 ? this.#storeEach(files) : problemOf(error)),
    );
    if (failure) {
      [this.status, this.problem] = ['failed', failure];
      return;
    }
    this.#changesSaved = Math.max(this.#changesSaved, changes);
    this.status = this.pending ? 'saving' : 'saved';
    if (!this.pending) clearJournal(this.#journalKey);
  }

  /** Smallest first, so that a file which does not fit holds back no other. Says what is wrong, if one is left. */
  async #storeEach(files: OpenFile[]): Promise<string | undefined> {
    for (const file of files.sort((a, b) => a.content.length - b.content.length)) {
      // One that was deleted before it was ever saved is not missed.
      const isGivenUp = file.deletedAt !== undefined && file.rev === 0;
      try {
        await this.#store([file]);
      } catch (error) {
        if (!isStorageFull(error)) return problemOf(error);
        if (!isGivenUp) return `${storageIsFull} There is no room for ${file.path} (${fileSize(file.content.length)}).`;
        this.#changed.delete(file);
      }
    }
    return this.#store([]).then(() => undefined, problemOf);
  }

  async #store(files: OpenFile[]): Promise<void> {
    const changes = this.#changes;
    const sent = this.#snapshot(files);
    const rows = await (await storage()).saveWorkspace(sent);
    const conflict = files.some((file, index) => file.id !== rows[index]?.id);
    files.forEach((file, index) => {
      accept(file, sent.files[index]!, rows[index]!);
      if ((this.#changed.get(file) ?? 0) <= changes) this.#changed.delete(file);
    });
    this.#owner.saved(conflict);
  }
}

function problemOf(error: unknown): string {
  return isStorageFull(error) ? storageIsFull : "This browser's storage failed.";
}

/** Takes over what the database decided, and leaves the text, which may have changed again. */
function accept(file: OpenFile, sent: FileRow, saved: FileRow): void {
  file.id = saved.id;
  file.rev = saved.rev;
  if (saved.path !== sent.path) file.path = saved.path;
  if (saved.id !== sent.id) reportConflict(sent, saved);
}

export function reportConflict(sent: FileRow, copy: FileRow): void {
  const kept = copy.deletedAt ? 'It was not deleted.' : `Both are kept: yours is \`${copy.path}\`.`;
  notices.show(`\`${sent.path}\` was also changed in another tab. ${kept}`, { tone: 'bad' });
}
