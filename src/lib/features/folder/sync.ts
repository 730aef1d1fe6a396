// Brings a workspace and its folder into step. Each file is held against what both sides last agreed on, which tells who changed it.

import { notices } from '$lib/state/notices.svelte.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import type { OpenWorkspace } from '$lib/state/workspace/workspace.svelte.ts';
import type { Agreed, FolderLink } from '$lib/storage/folders.ts';
import { storage } from '$lib/storage/load.ts';
import { freePath, pathKey } from '../../../core/base/paths.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import { bytesOf, formOf, hashOf, readContent, type Content } from './content.ts';
import { isPassedOver, listFolder, openFile, removeFile, writeFile, type Listed } from './disk.ts';

export interface Report {
  /** Why each of these files of the workspace is not in the folder, by its path. */
  unsaved: Map<string, string>;
  /** Why each of these files of the folder is not in the workspace. */
  leftOut: Map<string, string>;
  /** Something changed while it was looked at, so another round is due. */
  isBehind: boolean;
}

interface OnDisk extends Agreed {
  bytes: Uint8Array;
  content: Content;
}

const hashes = new WeakMap<OpenFile, { content: Content; hash: Promise<string> }>();

function hashOfFile(file: OpenFile): Promise<string> {
  const { content } = file;
  if (hashes.get(file)?.content !== content) hashes.set(file, { content, hash: hashOf(content) });
  return hashes.get(file)!.hash;
}

/** One round. Only one may go at a time, in any tab. */
export class Round {
  readonly #report: Report = { unsaved: new Map(), leftOut: new Map(), isBehind: false };
  /** What the workspace has taken. It is agreed only once that is stored, or after a crash the older text would pass for an edit. */
  readonly #taken = new Map<string, Agreed | undefined>();
  readonly #arrived = new Map<string, OnDisk>();
  readonly #gone = new Map<string, { file: OpenFile; content: Content }>();
  #index?: { files: OpenFile[]; byKey: Map<string, OpenFile> };

  /** `refused` remembers, from round to round, the files that need not be read again to be left out. */
  constructor(
    private readonly workspace: OpenWorkspace,
    private readonly link: FolderLink,
    private readonly refused: Map<string, { stamp: string; why: string }>,
  ) {}

  async run(): Promise<Report> {
    const { workspace, link } = this;
    const listed = await listFolder(link.handle);
    if ((await this.#differing(listed)).length === 0) return this.#report;
    // Or a text that another tab has replaced would pass for an edit.
    await workspace.autosave.flush();
    await workspace.refresh();
    for (const key of await this.#differing(listed)) {
      const file = this.#fileAt(key);
      const path = listed.get(key)?.path ?? file?.path ?? link.agreed.get(key)!.path;
      try {
        if (listed.get(key)?.hasTwin) throw new Refusal('Another file there has its name, in other capitals.');
        await this.#settle(key, path, file);
      } catch (error) {
        const why = (error as Error).message;
        const isOurs = file || link.agreed.has(key);
        (isOurs ? this.#report.unsaved : this.#report.leftOut).set(file?.path ?? path, why);
        if (!isOurs && error instanceof Refusal && listed.has(key)) this.refused.set(key, { ...listed.get(key)!, why });
      }
    }
    this.#addAndDelete();
    await workspace.autosave.flush();
    if (workspace.autosave.status === 'failed') this.#report.isBehind = true;
    else for (const [key, agreed] of this.#taken) this.#agree(key, agreed);
    await (await storage()).writeFolderLink(workspace.id, link);
    return this.#report;
  }

  #fileAt(key: string): OpenFile | undefined {
    const { files } = this.workspace;
    if (this.#index?.files !== files)
      this.#index = { files, byKey: new Map(files.map((file) => [pathKey(file.path), file])) };
    return this.#index.byKey.get(key);
  }

  #agree(key: string, agreed: Agreed | undefined): void {
    if (!agreed) return void this.link.agreed.delete(key);
    const { path, hash, stamp, isFromPage } = agreed;
    this.link.forms.delete(key);
    this.link.agreed.set(key, { path, hash, stamp, isFromPage });
  }

  /** The workspace's own files come first, so that one that was renamed is written before its old self is removed. */
  async #differing(listed: Map<string, Listed>): Promise<string[]> {
    const files = new Map(this.workspace.files.map((file) => [pathKey(file.path), file]));
    const keys = [];
    for (const key of new Set([...files.keys(), ...listed.keys(), ...this.link.agreed.keys()])) {
      const [file, there, agreed, refusal] = [
        files.get(key),
        listed.get(key),
        this.link.agreed.get(key),
        this.refused.get(key),
      ];
      const isStill = there && there.stamp === agreed?.stamp && there.path.normalize() === agreed.path;
      if (file && isPassedOver(file.path))
        this.#report.unsaved.set(file.path, 'Hidden files and the like are never written.');
      else if (!file && there && there.stamp === refusal?.stamp) this.#report.leftOut.set(there.path, refusal.why);
      else if (!(isStill && file?.path === agreed.path && (await hashOfFile(file)) === agreed.hash)) keys.push(key);
    }
    return keys;
  }

  async #read(spelt: string): Promise<OnDisk | undefined> {
    const opened = await openFile(this.link.handle, spelt);
    if (!opened) return undefined;
    const path = spelt.normalize();
    const read = await readContent(path, opened.file);
    return { ...read, path, stamp: opened.stamp, hash: await hashOf(read.content) };
  }

  async #settle(key: string, spelt: string, file: OpenFile | undefined): Promise<void> {
    const { workspace, link } = this;
    const agreed = link.agreed.get(key);
    const content = file?.content;
    const ours = file && (await hashOfFile(file));
    const theirs = await this.#read(spelt);
    if (file !== this.#fileAt(key) || file?.content !== content || (file && workspace.autosave.isChanged(file)))
      return void (this.#report.isBehind = true);

    const [weChanged, theyChanged] = [ours !== agreed?.hash, theirs?.hash !== agreed?.hash];
    if (ours === theirs?.hash) {
      if (file && theirs && file.path !== theirs.path) return this.#matchCapitals(key, spelt, file, theirs);
      this.#taken.set(key, theirs && { ...theirs, isFromPage: !theyChanged && agreed?.isFromPage });
    } else if (!file) {
      if (!theyChanged && this.#wasGivenUp(key)) await this.#remove(key, spelt, theirs!);
      else this.#take(key, theirs);
    } else if (!weChanged) this.#take(key, theirs, file);
    // An empty file that nobody agreed on is one whose writing was cut short.
    else if (!theyChanged || !theirs || (!agreed && theirs.bytes.length === 0))
      await this.#write(key, spelt, file, ours!, theirs);
    else this.#keepBoth(key, file, theirs);
  }

  /** A file is removed only for a deletion or a rename that the workspace knows of, and never because it merely lacks it. */
  #wasGivenUp(key: string): boolean {
    const { files, deleted } = this.workspace;
    const former = [...files, ...deleted].flatMap(({ formerPaths = [] }) => formerPaths);
    return [...deleted, ...former].some(({ path }) => pathKey(path) === key);
  }

  async #remove(key: string, spelt: string, { bytes }: OnDisk): Promise<void> {
    const heir = this.workspace.files.find(({ formerPaths }) => formerPaths?.some(({ path }) => pathKey(path) === key));
    // Until it is there under its new name, this is its only copy on disk.
    if (heir && !this.link.agreed.has(pathKey(heir.path))) return;
    await removeFile(this.link.handle, spelt);
    this.#agree(key, undefined);
    this.link.forms.set(key, formOf(spelt, bytes));
  }

  #take(key: string, theirs: OnDisk | undefined, file?: OpenFile): void {
    const { workspace } = this;
    if (!theirs) return void this.#gone.set(key, { file: file!, content: file!.content });
    if (!file) return void this.#arrived.set(key, theirs);
    // The other editor may never have seen what was typed here.
    if (this.link.agreed.get(key)?.isFromPage) workspace.keepVersion(file);
    workspace.edit(file, theirs.content);
    this.#taken.set(key, theirs);
  }

  /** All at once, as each change sorts and draws the list of files. One that comes back has its form's values again. */
  #addAndDelete(): void {
    const { workspace } = this;
    const arrived = [...this.#arrived].filter(([key]) => !this.#fileAt(key));
    const inputsOf = (path: string): OpenFile['inputs'] =>
      workspace.deleted.findLast((file) => file.path === path)?.inputs;
    workspace.addFiles(
      arrived.map(([, { path, content }]) => ({ path, text: content, inputs: inputsOf(path) })),
      { show: false },
    );
    for (const [key, theirs] of arrived) this.#taken.set(key, theirs);
    const gone = [...this.#gone].filter(
      ([key, { file, content }]) => this.#fileAt(key) === file && file.content === content,
    );
    if (gone.length > 0) workspace.deleteFile(...gone.map(([, { file }]) => file));
    for (const [key] of gone) this.#taken.set(key, undefined);
  }

  async #write(key: string, spelt: string, file: OpenFile, hash: string, theirs?: OnDisk): Promise<void> {
    const { content, formerPaths } = file;
    const former = formerPaths?.findLast(({ path }) => this.link.agreed.has(pathKey(path)));
    const like = theirs ?? (former && (await this.#read(former.path).catch(() => undefined)));
    const bytes = bytesOf(spelt, content, like?.bytes ?? this.link.forms.get(key));
    // With no stamp, the next round reads it back, and so sees what was written just after.
    if (await writeFile(this.link.handle, spelt, bytes, theirs?.stamp))
      this.#agree(key, { path: spelt.normalize(), hash, stamp: '', isFromPage: true });
    else this.#report.isBehind = true;
  }

  #keepBoth(key: string, file: OpenFile, theirs: OnDisk): void {
    const { workspace } = this;
    const path = freePath(
      file.path,
      workspace.files.map((each) => each.path),
      'conflict copy',
    );
    // As between tabs, the open file itself becomes the copy, so that typing goes on where it was. Its runs keep the old name.
    if (workspace.file === file) workspace.open(file);
    file.path = path;
    void workspace.keep([file]);
    workspace.addFiles([{ path: theirs.path, text: theirs.content, inputs: file.inputs }], { show: false });
    this.link.forms.set(pathKey(path), formOf(path, theirs.bytes));
    this.#taken.set(key, theirs);
    this.#report.isBehind = true;
    notices.show(`\`${theirs.path}\` was also changed in the folder. Both are kept: yours is \`${path}\`.`, {
      tone: 'bad',
    });
  }

  /** On most disks the two names are one file, so the old must go before the new is written. */
  async #matchCapitals(key: string, spelt: string, file: OpenFile, theirs: OnDisk): Promise<void> {
    const { workspace, link } = this;
    this.#report.isBehind = true;
    if (link.agreed.get(key)?.path !== theirs.path) return workspace.renameFile(file, theirs.path);
    const { path } = file;
    this.#agree(key, undefined);
    await (await storage()).writeFolderLink(workspace.id, link);
    await removeFile(link.handle, spelt);
    await writeFile(link.handle, path, theirs.bytes);
  }
}
