import { compiler, type Source } from '$lib/worker/client.ts';
import { untrack } from 'svelte';
import type { Diagnostic, Fix, Range } from '../../core/base/diagnostic.ts';
import { builtinAt, isLexiconPath, libraryFolder } from '../../core/base/files.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Compiled } from '../../core/compiler/compiled.ts';
import { claimsCheck } from './claims.svelte.ts';
import { notices } from './notices.svelte.ts';
import { view } from './view.svelte.ts';
import type { OpenFile } from './workspace/file.svelte.ts';
import { libraryId } from './workspace/library.svelte.ts';
import { session } from './workspace/session.svelte.ts';

export interface CompileJob extends Source {
  inputs: JsonObject;
  /** The task whose messages are shown. */
  focus?: string;
}

function sameValues(a: JsonObject, b: JsonObject): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A document that is still being read keeps a prompt from running, but is nothing to mend. */
function softened(found: Diagnostic): Diagnostic {
  return found.code === 'still-reading' ? { ...found, severity: 'hint' } : found;
}

/** The open prompt, compiled in the worker as it changes. */
class Compilation {
  #latest = $state.raw<{ file: OpenFile; job: CompileJob; result: Compiled }>();
  #picked = $state.raw<{ id: string; cursorLine: number }>();
  #started?: { job: CompileJob; done: Promise<void> };

  /** The task that the cursor is in or comes after, or else the first. */
  readonly #focus: string | undefined = $derived.by(() => {
    const tasks = this.result?.tasks ?? [];
    const picked = this.#picked?.cursorLine === view.cursorLine && tasks.find(({ id }) => id === this.#picked?.id);
    if (picked) return picked.id;
    const path = session.workspace.file?.path;
    return (tasks.findLast(({ file, line }) => file === path && line <= view.cursorLine) ?? tasks[0])?.id;
  });

  /** What there is to compile. Undefined in a workspace with no prompt. */
  readonly job = $derived.by((): CompileJob | undefined => {
    const file = session.workspace.prompt;
    return file && { ...session.workspace.sourceOf(file), inputs: file.inputs ?? file.caseInputs, focus: this.#focus };
  });

  /** The latest result for the open prompt, which may be a keystroke behind `job`. */
  readonly result: Compiled | undefined = $derived(
    this.#latest?.file === session.workspace.prompt ? this.#latest?.result : undefined,
  );

  /** An empty file has nothing to mend yet, and is not scolded for it. */
  readonly diagnostics = $derived(((this.#latest?.job.source && this.result?.diagnostics) || []).map(softened));

  /** Those that the page lists: of a file of claims while one is open, and otherwise of the prompt. */
  readonly problems = $derived(claimsCheck.path ? (claimsCheck.report?.diagnostics ?? []) : this.diagnostics);

  /** The index of the case whose inputs the form holds, or -1. */
  readonly caseIndex = $derived(
    this.result?.cases.findIndex(({ inputs }) => sameValues(inputs, this.job?.inputs ?? {})) ?? -1,
  );

  readonly caseCount = $derived(this.result?.caseCount ?? 0);

  /** The offsets in `result` fit the text as it is now. */
  get current(): boolean {
    return (
      this.result !== undefined &&
      this.#latest?.job.source === this.job?.source &&
      this.#latest?.job.files === this.job?.files
    );
  }

  /** To be called once, by a component that lives as long as the page. */
  watch(): void {
    $effect(() => {
      if (this.job) untrack(() => this.#compile());
    });
  }

  /** The result for the text and inputs as they are now. */
  async settled(): Promise<Compiled | undefined> {
    let awaited: CompileJob | undefined;
    while (awaited !== this.job) {
      awaited = this.job;
      await this.#compile();
    }
    return this.#latest?.job === this.job ? this.result : undefined;
  }

  /** Fills the form from the case of that index, or with none empties it. Typed values can be had back. */
  fillForm(index?: number): void {
    this.fillFormWith(index === 0 ? undefined : (this.result?.cases[index ?? -1]?.inputs ?? {}));
  }

  fillFormWith(values: JsonObject | undefined): void {
    const { workspace } = session;
    const file = workspace.prompt;
    if (!file || file.inputs === values) return;
    const typed = this.caseIndex < 0 ? file.inputs : undefined;
    workspace.setInputs(file, values);
    if (!typed || Object.keys(typed).length === 0) return;
    notices.show('The values that you typed were replaced.', {
      action: { label: 'Undo', run: () => workspace.setInputs(file, typed) },
    });
  }

  /** Shows a task's messages, without leaving the Prompt tab, until the cursor moves. */
  showTask(id: string): void {
    this.#picked = { id, cursorLine: view.cursorLine };
  }

  isLexicon(path: string): boolean {
    return isLexiconPath(path) || !!this.result?.lexicon?.files.some((file) => file.path === path);
  }

  /** "Line 3" in the open prompt, and with the file's name in any other. */
  nameOfPlace({ file, line }: { file: string; line: number }, word = 'Line'): string {
    return file === session.workspace.file?.path ? `${word} ${line}` : `${file}, line ${line}`;
  }

  /** Opens a file by the path that the compiler knows it by, which may lead into the library. */
  async open(path: string): Promise<void> {
    const inLibrary = !session.workspace.fileAt(path) && path.startsWith(libraryFolder);
    if (inLibrary) await session.open(libraryId);
    const file = session.workspace.fileAt(inLibrary ? path.slice(libraryFolder.length) : path);
    if (file && file !== session.workspace.file) session.workspace.open(file);
    view.show('source');
  }

  /** Shows a place: in the prompt unless another file is named, or in the input form. */
  async reveal(place: { file?: string; input?: string } & ({ line: number } | Range)): Promise<void> {
    if (place.input !== undefined) return view.focusInput(place.input);
    const path = place.file ?? this.job?.path ?? '';
    const name = builtinAt(path);
    if (name) return view.ask('templates', { ...place, name });
    await this.open(path);
    await view.goTo(place, this.isLexicon(path));
  }

  async applyFix(diagnostic: Diagnostic, fix: Fix): Promise<void> {
    const { workspace } = session;
    const file = workspace.fileAt(fix.file ?? diagnostic.file);
    const isHere = !claimsCheck.path && file === workspace.prompt;
    if (!file || (isHere && !fix.file)) await this.reveal(diagnostic);
    // Its offsets would damage any other text than the one that it was made for.
    if (!file || !(claimsCheck.path ? claimsCheck : this).current || !this.problems.includes(diagnostic)) return;
    workspace.edit(file, fix.edits);
  }

  #compile(): Promise<void> | undefined {
    const { job } = this;
    const file = session.workspace.prompt;
    if (job && file && job !== this.#started?.job) this.#started = { job, done: this.#run(file, job) };
    return this.#started?.done;
  }

  async #run(file: OpenFile, job: CompileJob): Promise<void> {
    try {
      const result = await compiler.compile(job);
      if (!result || file !== session.workspace.prompt) return;
      this.#followCase(file, result);
      // A file's first result only tells its case's inputs, and would show them as missing for a moment.
      if (this.result || job.inputs === this.job?.inputs) this.#latest = { file, job, result };
    } catch (error) {
      notices.fail('The compiler could not be loaded. Check the network, then reload the page.', error);
    }
  }

  /** Keeps the form filled from the case that it was filled from, while that case is edited. */
  #followCase(file: OpenFile, { cases }: Compiled): void {
    const first = cases[0]?.inputs ?? {};
    if (!sameValues(first, file.caseInputs)) file.caseInputs = first;
    const own = file.inputs;
    if (!own || cases.length !== this.result?.cases.length) return;
    const edited = cases[this.caseIndex];
    if (edited && !cases.some(({ inputs }) => sameValues(inputs, own)))
      session.workspace.setInputs(file, edited.inputs);
  }
}

export const compilation = new Compilation();
