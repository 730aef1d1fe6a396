import { compilation } from '$lib/state/compilation.svelte.ts';
import { view, type EditorHandle, type Step } from '$lib/state/view.svelte.ts';
import type { OpenFile } from '$lib/state/workspace/file.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { isolateHistory, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { Compartment, EditorState, Transaction, type ChangeSpec, type Extension } from '@codemirror/state';
import { EditorView, type Command, type ViewUpdate } from '@codemirror/view';
import type { Diagnostic, Range } from '../../../core/base/diagnostic.ts';
import { isClaimsPath, isPromptPath } from '../../../core/base/files.ts';
import type { ClaimsReport } from '../../../core/claims/report.ts';
import { lightLine, lineUnder, litLine } from './lit-line.ts';
import { basics, forOtherText, forPrompts } from './setup.ts';

/** One CodeMirror view, which shows the open file and hands its edits to the workspace. */
class SourceEditor implements EditorHandle {
  readonly #view = new EditorView();
  readonly #byKind = new Compartment();
  /** By its id, each file keeps its cursor and its undo history while another file or workspace is shown. */
  readonly #states = new Map<string, EditorState>();
  #extras?: typeof import('./extras.ts');
  #claims?: typeof import('./claims.ts');
  #file?: OpenFile;
  #path = '';
  /** The document as a string, so that our own edits are known when they come back. */
  #text = '';

  mount(parent: HTMLElement): void {
    parent.append(this.#view.dom);
    this.#view.setRoot(document);
  }

  show(file: OpenFile, text: string, path: string): void {
    const switched = file !== this.#file;
    if (switched) {
      if (this.#file) this.#states.set(this.#file.id, this.#view.state);
      this.#view.setState(this.#stateOf(file));
      this.#file = file;
      this.#forgetVisited();
      this.#text = this.#view.state.doc.toString();
      view.point(undefined);
      this.light(undefined);
    }
    if (switched || path !== this.#path) {
      this.#path = path;
      this.#configure();
    }
    this.#step(file, text);
  }

  record(file: OpenFile, text: string, step: Step = {}): void {
    // It was typed, and is in the history already.
    if (file === this.#file && text === this.#text) return;
    // What another tab has saved meanwhile is a step of its own.
    this.#step(file, file.text);
    this.#step(file, text, step);
  }

  async loadExtras(): Promise<typeof import('./extras.ts')> {
    if (!this.#extras) {
      this.#extras = await import('./extras.ts');
      this.#configure();
    }
    return this.#extras;
  }

  async loadClaims(): Promise<typeof import('./claims.ts')> {
    if (!this.#claims) {
      this.#claims = await import('./claims.ts');
      this.#configure();
    }
    return this.#claims;
  }

  showClaims(report: ClaimsReport, path: string): void {
    this.underline(report.diagnostics.filter(({ file }) => file === path));
    this.#claims?.showValues(this.#view, report, path);
  }

  underline(diagnostics: readonly Diagnostic[], terms: readonly Range[] = []): void {
    this.#extras?.markTerms(this.#view, terms);
    this.#extras?.underline(this.#view, diagnostics, (...fix) => compilation.applyFix(...fix));
  }

  light(line: number | undefined): void {
    if (line !== this.#view.state.field(litLine, false)) this.#view.dispatch({ effects: lightLine.of(line) });
  }

  select(place: { line: number } | Range): void {
    const { doc } = this.#view.state;
    const anchor = 'from' in place ? Math.min(place.from, doc.length) : doc.line(Math.min(place.line, doc.lines)).from;
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 80 }) });
  }

  selection(): { from: number; text: string } {
    const { state } = this.#view;
    const { main } = state.selection;
    const { from, to } = (main.empty && state.wordAt(main.head)) || main;
    return { from: main.from, text: state.sliceDoc(from, to) };
  }

  run(command: Command): void {
    // While an image or a document is open, the view still holds the file before it.
    if (this.#file !== session.workspace.file) return;
    this.#view.focus();
    command(this.#view);
  }

  /** An example or a link has new files at each visit, whose states would pile up. */
  #forgetVisited(): void {
    const open = new Set(session.workspace.files.map(({ id }) => id));
    for (const [id, state] of this.#states)
      if (!open.has(id) && undoDepth(state) + redoDepth(state) === 0) this.#states.delete(id);
  }

  #stateOf(file: OpenFile): EditorState {
    if (file === this.#file) return this.#view.state;
    return this.#states.get(file.id) ?? EditorState.create({ doc: file.text, extensions: this.#extensions() });
  }

  /** Brings a file's document to `text`. Undo would garble it across a change that was left out of the history. */
  #step(file: OpenFile, text: string, { edits, isUndo }: Step = {}): void {
    const state = this.#stateOf(file);
    const before = file === this.#file ? this.#text : state.doc.toString();
    if (before === text) return;
    const annotations = [Transaction.remote.of(true), isolateHistory.of('full')];
    let step = state.update({ changes: edits ?? difference(before, text), annotations, filter: false });
    // As one more step, the next Ctrl+Z would make the change again.
    if (isUndo) undo({ state, dispatch: (back) => back.newDoc.eq(step.newDoc) && (step = back) });
    if (file !== this.#file) return void this.#states.set(file.id, step.state);
    this.#text = text;
    this.#view.dispatch(step);
  }

  #extensions(): Extension {
    const onMouse = EditorView.domEventObservers({
      mousemove: (event, editor) => this.#point(lineUnder(event, editor)),
      mouseleave: () => this.#point(undefined),
    });
    return [this.#byKind.of([]), basics, onMouse, EditorView.updateListener.of((update) => this.#updated(update))];
  }

  #configure(): void {
    const { forAllText = [], forPrompts: assistance = [] } = this.#extras ?? {};
    const forClaims = (isClaimsPath(this.#path) && this.#claims?.forClaims) || [];
    const extensions = [isPromptPath(this.#path) ? [forPrompts, assistance] : [forOtherText, forClaims], forAllText];
    this.#view.dispatch({ effects: this.#byKind.reconfigure(extensions) });
  }

  #point(line: number | undefined, follow = false): void {
    if (isPromptPath(this.#path)) view.point(line, follow);
  }

  #updated({ docChanged, selectionSet, state, transactions }: ViewUpdate): void {
    if (docChanged && this.#file && !transactions.some((transaction) => transaction.annotation(Transaction.remote))) {
      this.#text = state.doc.toString();
      session.workspace.edit(this.#file, this.#text);
    }
    if (selectionSet) {
      view.cursorLine = state.doc.lineAt(state.selection.main.head).number;
      this.#point(view.cursorLine, true);
    }
  }
}

/** The one change that turns a text into another and spares what they start and end with, and so the cursor. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

export const editor = new SourceEditor();
