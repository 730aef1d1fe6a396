import { version } from '$app/environment';
import { readExtracted, writeExtracted } from '$lib/storage/documents.ts';
import { documentReader, readerNotLoaded } from '$lib/worker/document-reader.ts';
import { proxy } from 'comlink';
import { toBase64 } from '../../../core/base/base64.ts';
import { patienceMs, refused, type Extraction } from '../../../documents/extraction.ts';
import { notices } from '../notices.svelte.ts';
import type { DocumentRead, OpenFile } from './file.svelte.ts';
import { session } from './session.svelte.ts';

type Outcome = Omit<DocumentRead, 'content'>;

const redrawMs = 100;
/** The worker holds on to much memory, but is slow to start. */
const idleMs = 10_000;

const cutShort = (problem: string): Outcome => ({ outcome: { problem }, retry: true });
const stopped = cutShort('Reading it was stopped.');

/** Reads the open workspace's documents one after another, in a worker that can be ended. */
class Documents {
  /** The one that is being read. `total` is 0 until its pages have been counted. */
  current = $state.raw<{ file: OpenFile; done: number; total: number }>();
  readonly waiting = $derived(session.workspace.files.filter((file) => file.isBeingRead));

  readonly #reader = documentReader();
  #idle?: ReturnType<typeof setTimeout>;
  #work?: Promise<void>;

  /** Resolves once no document is waiting. */
  readAll(): Promise<void> {
    if (this.current && !this.waiting.includes(this.current.file)) this.#reader.end();
    return (this.#work ??= this.#readEach().finally(() => (this.#work = undefined)));
  }

  /** For a run that needs them. Says whether the same workspace is still open. */
  async beforeRun(): Promise<boolean> {
    if (this.waiting.length === 0) return true;
    const { workspace } = session;
    const text = 'The run starts once its documents have been read.';
    notices.show(text);
    await this.readAll();
    notices.shown.filter((notice) => notice.text === text).forEach((notice) => notices.close(notice));
    return workspace === session.workspace;
  }

  stop(files: readonly OpenFile[] = this.waiting): void {
    for (const file of files) file.reading = { content: file.content, ...stopped };
    void this.readAll();
  }

  async #readEach(): Promise<void> {
    clearTimeout(this.#idle);
    while (this.waiting.length > 0) {
      const file = this.waiting.find((each) => each === session.workspace.file) ?? this.waiting[0]!;
      const { content } = file;
      this.current = { file, done: 0, total: 0 };
      const outcome = await this.#recallOrRead(file);
      if (outcome && file.isBeingRead) file.reading = { content, ...outcome };
    }
    this.current = undefined;
    this.#idle = setTimeout(() => this.#reader.end(), idleMs);
  }

  async #recallOrRead(file: OpenFile): Promise<Outcome | undefined> {
    const { path, content } = file;
    // A web page is quick to read, and may be changing at each keystroke.
    const key = typeof content === 'string' ? undefined : await keyOf(content);
    const kept = key && (await readExtracted(key).catch(() => undefined));
    if (kept) return kept;
    const read = this.waiting.includes(file) ? await this.#read(file, content) : undefined;
    if (!read || typeof content === 'string') return read;
    if (key && !read.retry) await writeExtracted(key, read).catch(() => undefined);
    const said = typeof read.outcome === 'string' ? read.notes?.join(' ') : read.outcome.problem;
    if (said && file !== session.workspace.file) notices.show(`\`${path}\`: ${said}`, { tone: 'bad' });
    return read;
  }

  async #read(file: OpenFile, content: DocumentRead['content']): Promise<Outcome | undefined> {
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    let drawnAt = 0;
    let isOver = false;
    const onProgress = (done: number, total: number): void => {
      if (isOver) return;
      clearTimeout(watchdog);
      watchdog = setTimeout(() => this.#reader.end(new Error(refused('too-slow').problem)), patienceMs);
      if (!total || performance.now() - drawnAt < redrawMs) return;
      drawnAt = performance.now();
      this.current = { file, done, total };
    };
    onProgress(0, 0);
    try {
      return outcomeOf(
        await this.#reader.call<Extraction>((read) =>
          read(file.path, content, proxy(onProgress)).catch(() => Promise.reject(new Error(readerNotLoaded))),
        ),
      );
    } catch (reason) {
      this.#reader.end();
      // With no reason, it was ended because the file is no longer wanted.
      return reason instanceof Error ? cutShort(reason.message) : undefined;
    } finally {
      isOver = true;
      clearTimeout(watchdog);
    }
  }
}

function outcomeOf(read: Extraction): Outcome {
  return 'text' in read ? { outcome: read.text, notes: read.notes } : { outcome: { problem: read.problem } };
}

/** A later version may read the same bytes better. A page that is not served securely cannot hash, and keeps nothing. */
async function keyOf(bytes: Uint8Array): Promise<string | undefined> {
  const hash = await crypto.subtle?.digest('SHA-256', bytes as BufferSource);
  return hash && `${version} ${toBase64(new Uint8Array(hash))}`;
}

export const documents = new Documents();
