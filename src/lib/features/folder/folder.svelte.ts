import { notices } from '$lib/state/notices.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import { storage } from '$lib/storage/load.ts';
import { count } from '$lib/ui/format.ts';
import { untrack } from 'svelte';
import type { Report } from './sync.ts';

const readWrite = { mode: 'readwrite' } as const;
const leastPauseMs = 1000;
const longestPauseMs = 10_000;
/** A large folder is looked at less often, so that looking takes no more than this share of the time. */
const shareOfTime = 0.1;

function listed(reasons: Map<string, string>, what: string): string {
  const first = [...reasons].slice(0, 3).map(([path, why]) => `\`${path}\` ${what}. ${why}`);
  return [...first, ...(reasons.size > 3 ? [`So too ${count(reasons.size - 3, 'other file')}.`] : [])].join(' ');
}

/** A workspace's folder, for as long as that workspace is open. */
export class OpenFolder {
  status = $state<'saving' | 'saved' | 'needs-permission' | 'failed'>('saving');
  problem = $state('');
  /** The files that are not in the workspace, and why. */
  leftOut = $state('');

  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
  readonly #refused = new Map<string, { stamp: string; why: string }>();
  #timer?: ReturnType<typeof setTimeout>;
  #isWaiting = false;
  #isClosed = false;
  #told = '';

  constructor(
    readonly workspace: OpenWorkspace,
    readonly handle: FileSystemDirectoryHandle,
  ) {}

  /** Must follow a click. */
  async allow(): Promise<void> {
    await this.handle.requestPermission(readWrite).catch(() => undefined);
    this.sync();
  }

  /** One last round takes the latest edits to the disk. */
  close(): void {
    this.#isClosed = true;
    this.sync();
  }

  sync(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    void navigator.locks.request(`parlance.folder.${this.workspace.id}`, async () => {
      this.#isWaiting = false;
      const started = performance.now();
      const report = await this.#round().catch((error: Error) => {
        const why = error.name === 'NotFoundError' ? 'It has been moved or deleted.' : error.message;
        return void this.#fail(`Your edits are only in this browser, as “${this.handle.name}” cannot be read. ${why}`);
      });
      if (report) this.#show(report);
      clearTimeout(this.#timer);
      const pauseMs = Math.max(
        report?.isBehind ? leastPauseMs / 4 : leastPauseMs,
        Math.min((performance.now() - started) / shareOfTime, longestPauseMs),
      );
      if (!this.#isClosed && (!document.hidden || report?.isBehind))
        this.#timer = setTimeout(() => this.sync(), pauseMs);
    });
  }

  async #round(): Promise<Report | undefined> {
    if ((await this.handle.queryPermission(readWrite)) !== 'granted') {
      this.status = 'needs-permission';
      const text = `Edits stay in this browser until you allow access to “${this.handle.name}”.`;
      return void this.#tell(text, { label: 'Allow', run: () => void this.allow() });
    }
    // As it is stored, since another tab may have had a round meanwhile.
    const link = await (await storage()).readFolderLink(this.workspace.id);
    const { Round } = await import('./sync.ts');
    return link && new Round(this.workspace, link, this.#refused).run();
  }

  #show({ unsaved, leftOut, isBehind }: Report): void {
    this.leftOut = listed(leftOut, 'is left out');
    if (unsaved.size > 0) return this.#fail(listed(unsaved, 'is not saved to the folder'));
    this.status = isBehind || this.workspace.autosave.pending ? 'saving' : 'saved';
    this.#tell('');
  }

  #fail(problem: string): void {
    [this.status, this.problem] = ['failed', problem];
    this.#tell(problem);
  }

  /** Each thing once, and only for as long as it holds. */
  #tell(text: string, action?: { label: string; run(): void }): void {
    if (text === this.#told) return;
    for (const notice of notices.shown) if (notice.text === this.#told) notices.close(notice);
    this.#told = text;
    if (text && !this.#isClosed) notices.show(text, { tone: 'bad', action });
  }
}

class Folders {
  /** That of the open workspace, if it has one. */
  current = $state.raw<OpenFolder>();

  /** Finds the open workspace's folder. */
  async follow(): Promise<void> {
    const { workspace } = session;
    if (this.current?.workspace === workspace) return this.current.sync();
    this.current?.close();
    this.current = undefined;
    const link = await (await storage()).readFolderLink(workspace.id);
    if (link && session.workspace === workspace) this.current ??= new OpenFolder(workspace, link.handle);
  }

  /** For as long as the component that calls it lives. */
  watch(): void {
    $effect(() => {
      void session.workspace;
      untrack(() => this.follow()).catch((error) =>
        notices.fail('This workspace’s folder could not be looked up.', error),
      );
    });
    $effect(() => {
      const { current } = this;
      const isSaving = current?.workspace.autosave.status === 'saving';
      untrack(() => {
        if (current?.status === 'saved' && isSaving) current.status = 'saving';
        if (!isSaving) current?.sync();
      });
    });
  }
}

export const folders = new Folders();
