import { newId } from '$lib/storage/id.ts';
import { storage } from '$lib/storage/load.ts';
import type { WorkspaceRow } from '$lib/storage/rows.ts';
import type { Snapshot } from '$lib/storage/workspaces.ts';
import type { Source } from '$lib/worker/client.ts';
import { noTexts, textsOf, type Texts } from '$lib/worker/texts.ts';
import { applyEdits, type Edit } from '../../../core/base/diagnostic.ts';
import { folderOf, isPromptPath, manifestPath } from '../../../core/base/files.ts';
import type { JsonObject } from '../../../core/base/json.ts';
import { freePath, pathKey, pathProblem } from '../../../core/base/paths.ts';
import { lessonPaths } from '../../../core/records/lesson-paths.ts';
import type { Run } from '../../../core/records/run.ts';
import { tools } from '../models/tools.svelte.ts';
import { view } from '../view.svelte.ts';
import { Autosave } from './autosave.svelte.ts';
import { editorText } from './bundles.ts';
import { OpenFile, sameInputs } from './file.svelte.ts';
import { library, libraryId } from './library.svelte.ts';

export interface WorkspaceEvents {
  /** An example or a link has become the person's own. Called before anything is written. */
  adopted(workspace: OpenWorkspace): void;
  saved(workspace: OpenWorkspace): void;
  renamed(workspace: OpenWorkspace, from: string, to: string): void;
  deletedElsewhere(workspace: OpenWorkspace): void;
}

const byPath = new Intl.Collator('en', { numeric: true });

/** A folder's files come before its folders, and each folder's files stay together. */
function inTreeOrder(a: string, b: string): number {
  const keyOf = (path: string): string => folderOf(path).replaceAll('/', '\0');
  return keyOf(a) === keyOf(b) ? byPath.compare(a, b) : keyOf(a) < keyOf(b) ? -1 : 1;
}

/** A file to add, with the values of its form if it brings any. */
export interface NewFile {
  path: string;
  text: string | Uint8Array;
  inputs?: JsonObject;
}

/** The workspace that is open, and every way to change it. */
export class OpenWorkspace {
  readonly id: string;
  readonly autosave: Autosave;
  /** The rest of the bundle that it came in: recorded runs, and fields of later versions. */
  readonly extra?: JsonObject;
  name = $state('');
  /** It came from someone else, and the person has not yet agreed to run it. */
  stranger = $state(false);
  /** It came from someone else, and may not read the person's library. */
  isolated = $state(false);
  /** It is a learner's copy, whose checks have all passed since it was begun or reset. */
  passed = $state(false);

  readonly #events: WorkspaceEvents;
  #deletedAt?: number;
  /** With the deleted ones, so that they can be restored. */
  #all = $state.raw<OpenFile[]>([]);
  #shown = $state.raw<OpenFile>();
  #lastPrompt = $state.raw<OpenFile>();

  readonly files = $derived(
    this.#all.filter((file) => file.deletedAt === undefined).sort((a, b) => inTreeOrder(a.path, b.path)),
  );
  readonly deleted = $derived(this.#all.filter((file) => file.deletedAt !== undefined));
  /** The prompt that is compiled and run: the open file, or the last prompt that was open. */
  readonly prompt = $derived.by(() => {
    const prompts = this.files.filter((file) => isPromptPath(file.path) && typeof file.content === 'string');
    return [this.#shown, this.#lastPrompt].find((file) => file && prompts.includes(file)) ?? prompts[0];
  });
  /** The file in the editor. */
  readonly file = $derived(this.files.find((file) => file === this.#shown) ?? this.prompt ?? this.files[0]);

  /** Apart from the prompt's own text, so that typing does not make it anew. */
  readonly #aroundPrompt = $derived(this.#textsBesides(this.prompt));

  constructor({ workspace, files }: Snapshot, stored: boolean, events: WorkspaceEvents) {
    this.id = workspace.id;
    this.name = workspace.name;
    this.stranger = workspace.stranger ?? false;
    this.isolated = workspace.isolated ?? this.stranger;
    this.extra = workspace.extra;
    this.passed = workspace.passed ?? false;
    this.#events = events;
    this.#all = files.map((row) => new OpenFile(row));
    this.#shown = this.#all.find((file) => file.path === workspace.open && file.deletedAt === undefined);
    this.autosave = new Autosave({ row: () => this.#row(), saved: (conflict) => this.#saved(conflict) }, stored);
  }

  /** Runs that came with it, recorded by someone else: those of this kind, or else the single ones. */
  async suppliedRuns(only?: 'cases' | 'tune'): Promise<Run[]> {
    if (!this.extra?.runs) return [];
    const { runSchema } = await import('../../../core/records/schemas.ts');
    const runs = runSchema.array().safeParse(this.extra.runs).data ?? [];
    return runs.filter(({ kind }) => (only ? kind === only : kind !== 'cases' && kind !== 'tune'));
  }

  get isLibrary(): boolean {
    return this.id === libraryId;
  }

  /** A learner's copy of a lesson, or one that is being written. */
  get isLesson(): boolean {
    return !!(this.extra?.lesson ?? this.fileAt(lessonPaths.text));
  }

  /** As much of the library as its prompts may read. A learner's prompt has to be the same on the teacher's computer. */
  get libraryTexts(): Texts {
    return this.isolated || this.isLibrary || this.extra?.lesson ? noTexts : library.texts;
  }

  sourceOf(file: OpenFile): Source {
    const files = file === this.prompt ? this.#aroundPrompt : this.#textsBesides(file);
    return {
      source: file.text,
      path: file.path,
      isTemplate: this.isLibrary,
      files,
      library: this.libraryTexts,
      tools: tools.specs,
    };
  }

  /** An empty prompt, if there is no such file. */
  sourceAt(path: string): Source {
    const file = this.fileAt(path);
    return file ? this.sourceOf(file) : { source: '', path, files: noTexts, library: noTexts };
  }

  fileAt(path: string): OpenFile | undefined {
    return this.files.find((file) => file.path === path);
  }

  open(file: OpenFile): void {
    this.#lastPrompt = this.prompt;
    this.#shown = file;
    if (this.autosave.status !== 'untouched') this.#changed();
  }

  /** The one way to change what a file holds. A new text is one step of the file's undo, whether or not it is open. */
  edit(file: OpenFile, change: string | Uint8Array | readonly Edit[], { isUndo = false } = {}): void {
    const isWhole = typeof change === 'string' || change instanceof Uint8Array;
    const changed = isWhole ? change : applyEdits(file.text, change);
    // The editor knows one kind of line end, and its offsets must be those of this text.
    const content = typeof changed === 'string' ? changed.replace(/\r\n?/g, '\n') : changed;
    if (content === file.content) return;
    if (typeof content === 'string')
      view.editor?.record(file, content, { edits: isWhole ? undefined : change, isUndo });
    file.content = content;
    this.#changed(file);
  }

  /** Lays a copy of the file among the deleted ones, where it outlasts a reload as its undo does not. */
  keepVersion(file: OpenFile): void {
    const kept = this.deleted.find(
      (each) => each.path === file.path && each.content === file.content && sameInputs(each, file),
    );
    if (kept) return this.deleteFile(kept);
    const copy = new OpenFile({ ...file.toRow(this.id), id: newId(), rev: 0, formerPaths: undefined });
    this.#all = [...this.#all, copy];
    this.deleteFile(copy);
  }

  /** Without values, the form follows the first case again. */
  setInputs(file: OpenFile, values: JsonObject | undefined): void {
    file.inputs = values;
    this.#changed(file);
  }

  /** Adds files, and opens the first prompt among them or else the first. A path that is taken gets a number. */
  addFiles(wanted: readonly NewFile[], { show = true } = {}): OpenFile[] {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
    const taken = new Set(this.#pathsBesides().map(pathKey));
    const files = wanted.map(({ path: name, text, inputs }) => {
      const path = taken.has(pathKey(name)) ? freePath(name, taken) : name;
      taken.add(pathKey(path));
      const content = typeof text === 'string' ? editorText(text) : text;
      return new OpenFile({ id: newId(), workspaceId: this.id, rev: 0, path, content, inputs });
    });
    if (files.length === 0) return files;
    this.#all = [...this.#all, ...files];
    if (show) this.open(files.find(({ path }) => isPromptPath(path)) ?? files[0]!);
    this.#changed(...files);
    return files;
  }

  /** Why a new file, or this one, cannot have that path. */
  pathProblem(path: string, file?: OpenFile): string | undefined {
    if (pathKey(path) === manifestPath) return `Archives need the name \`${manifestPath}\` for themselves.`;
    const twin = this.#pathsBesides(file).find((other) => pathKey(other) === pathKey(path));
    if (twin) return `There is already a file named \`${twin}\`.`;
    const isWithin = (inner: string, outer: string): boolean => pathKey(inner).startsWith(`${pathKey(outer)}/`);
    const clashes = this.#pathsBesides(file).some((other) => isWithin(other, path) || isWithin(path, other));
    return pathProblem(path) ?? (clashes ? 'A file and a folder cannot have the same name.' : undefined);
  }

  renameFile(file: OpenFile, path: string): void {
    const before = file.path;
    // A file that is open or run only because it comes first stays so under its new name.
    [this.#shown, this.#lastPrompt] = [this.file, this.prompt];
    file.path = freePath(path, this.#pathsBesides(file));
    this.#changed(file);
    if (file.path === before || file.deletedAt !== undefined) return;
    file.formerPaths = [...(file.formerPaths ?? []), { path: before, until: Date.now() }];
    this.#events.renamed(this, before, file.path);
  }

  /** Files that go together get one time, by which they are listed and restored together. */
  deleteFile(...files: OpenFile[]): void {
    const now = Date.now();
    for (const file of files) file.deletedAt = now;
    this.#changed(...files);
  }

  restoreFile(file: OpenFile): void {
    this.renameFile(file, file.path);
    file.deletedAt = undefined;
    this.open(file);
  }

  rename(name: string): void {
    this.name = name;
    this.#changed();
  }

  trust(): void {
    this.stranger = false;
    this.#changed();
  }

  setPassed(passed: boolean): void {
    this.passed = passed;
    this.#changed();
  }

  allowLibrary(): void {
    this.isolated = false;
    this.#changed();
  }

  /** Stores all of it now, even if it has only been looked at. */
  keep(changed: readonly OpenFile[] = []): Promise<void> {
    this.#changed(...changed);
    return this.autosave.flush();
  }

  setDeleted(deleted: boolean): Promise<void> {
    this.#deletedAt = deleted ? Date.now() : undefined;
    return this.keep();
  }

  /** Takes over what another tab has saved, except in files with changes of our own, which will be kept as copies. */
  async refresh(): Promise<void> {
    const stored = await (await storage()).loadWorkspace(this.id);
    if (!stored) return;
    // Edits that are on their way bring it back.
    if (stored.workspace.deletedAt !== undefined && !this.autosave.pending) return this.#events.deletedElsewhere(this);
    if (!this.autosave.pending) this.name = stored.workspace.name;
    for (const row of stored.files) {
      const file = this.#all.find(({ id }) => id === row.id);
      if (!file) this.#all = [...this.#all, new OpenFile(row)];
      else if (row.rev > file.rev && !this.autosave.isChanged(file)) file.read(row);
    }
  }

  #textsBesides(file?: OpenFile): Texts {
    return textsOf(this.files.filter((other) => other !== file));
  }

  #pathsBesides(file?: OpenFile): string[] {
    return [manifestPath, ...this.files.filter((other) => other !== file).map(({ path }) => path)];
  }

  #changed(...files: OpenFile[]): void {
    const adopted = this.autosave.status === 'untouched';
    this.autosave.mark(adopted ? this.#all : files);
    if (adopted) this.#events.adopted(this);
  }

  #saved(conflict: boolean): void {
    if (conflict) void this.refresh();
    this.#events.saved(this);
  }

  #row(): WorkspaceRow {
    const { id, name, stranger, isolated, extra } = this;
    return {
      id,
      name,
      stranger,
      isolated,
      extra,
      passed: this.passed || undefined,
      open: this.file?.path,
      updatedAt: Date.now(),
      deletedAt: this.#deletedAt,
    };
  }
}
