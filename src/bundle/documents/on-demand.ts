import {
  filesOf,
  isDocumentPath,
  isWebPagePath,
  stillReading,
  type Extracted,
  type Files,
} from '../../core/base/files.ts';
import { extract } from './extract.ts';
import type { Extraction } from './extraction.ts';
import { readWebPage } from './html/read.ts';

/** Files whose documents are read only when some work turns out to need them. */
export class OnDemand {
  readonly files: Files;
  /** What the texts lack, each with the name of its document. */
  readonly notes: string[] = [];
  readonly #texts = new Map<string, Extracted['extracted']>();
  readonly #wanted = new Set<string>();

  constructor(private readonly contents: ReadonlyMap<string, string | Uint8Array | { problem: string }>) {
    this.files = { ...filesOf(contents), extracted: (path) => this.#textOf(path) };
  }

  get areAny(): boolean {
    return [...this.contents.keys()].some(isDocumentPath);
  }

  /** Does the work again whenever it asked for documents that had yet to be read. Only then is the result a promise. */
  settle<Result>(work: () => Result): Result | Promise<Result> {
    const result = work();
    return this.#wanted.size === 0 ? result : this.#readWanted().then(() => this.settle(work));
  }

  /** For work that cannot be done again, and may turn to any of them. */
  readAll(signal?: AbortSignal): Promise<void> {
    for (const path of this.contents.keys()) if (!isWebPagePath(path)) this.#textOf(path);
    return this.#readWanted(signal);
  }

  #textOf(path: string): Extracted['extracted'] | undefined {
    if (this.#texts.has(path)) return this.#texts.get(path);
    const content = this.contents.get(path);
    if (typeof content === 'string') return isWebPagePath(path) ? this.#keep(path, readWebPage(content)) : undefined;
    if (!(content instanceof Uint8Array) || !isDocumentPath(path)) return undefined;
    this.#wanted.add(path);
    return stillReading;
  }

  async #readWanted(signal?: AbortSignal): Promise<void> {
    for (const path of this.#wanted) {
      if (!signal?.aborted) this.#keep(path, await extract(path, this.contents.get(path) as Uint8Array));
      this.#wanted.delete(path);
    }
  }

  #keep(path: string, read: Extraction): Extracted['extracted'] {
    if ('notes' in read) this.notes.push(...read.notes.map((note) => `\`${path}\`: ${note}`));
    const text = 'text' in read ? read.text : { problem: read.problem };
    this.#texts.set(path, text);
    return text;
  }
}
