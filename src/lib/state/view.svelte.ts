import { readLocal, writeLocal } from '$lib/storage/local.ts';
import { tick } from 'svelte';
import { MediaQuery } from 'svelte/reactivity';
import type { Edit, Range } from '../../core/base/diagnostic.ts';
import type { QuoteCheck } from '../../core/contract/contract.ts';
import type { Answers, BareDialog, DialogArguments, DialogName, Given } from './dialogs.ts';
import type { OpenFile } from './workspace/file.svelte.ts';

/** How a file comes by a new text. */
export interface Step {
  /** They spare the cursor and the folds between them. */
  edits?: readonly Edit[];
  /** It takes back an earlier change. */
  isUndo?: boolean;
}

/** What other features may ask of the editor. */
export interface EditorHandle {
  select(place: { line: number } | Range): void;
  /** The file is about to hold `text`, which is to be one step of its undo. Features call `Workspace.edit`. */
  record(file: OpenFile, text: string, step?: Step): void;
  /** With nothing selected, `text` is the word at the cursor. */
  selection(): { from: number; text: string };
}

/** A source line that is being pointed at, from either side. */
export interface Pointer {
  line: number;
  /** The cursor is on it, so the other side should bring it into sight. A passing mouse moves nothing. */
  follow?: boolean;
}

const narrowScreen = new MediaQuery('max-width: 799.98px');

/** What is showing, and where the person's attention is. */
class View {
  /** The one pane that a narrow screen shows. */
  pane = $state('source');
  /** The tab that the right pane of a wide screen shows. */
  resultTab = $state('prompt');
  /** The shell's dialog that is open. */
  dialog = $state<DialogName>();
  readonly #given: Partial<Record<DialogName, object>> = {};
  /** A lexicon is shown as a table, and not as its Markdown. */
  asTable = $state(true);
  problemsOpen = $state(false);
  pointer = $state.raw<Pointer>();
  cursorLine = $state(1);
  /** The task whose prompt, reply and cost the Flow tab shows. */
  task = $state<string>();
  /** The quotes of the reply in sight, for their sources to show where they stand. */
  quotes = $state.raw<readonly QuoteCheck[]>([]);
  /** The page is enlarged for a room. */
  projector = $state(readLocal('localStorage', 'projector') === true);
  editor?: EditorHandle;

  get narrow(): boolean {
    return narrowScreen.current;
  }

  /** The tab in sight: that of the right pane, unless the screen has room for only one. */
  get shownTab(): string {
    return this.narrow ? this.pane : this.resultTab;
  }

  show(pane: string): void {
    this.pane = pane;
    if (this.dialog === 'sidebar') this.dialog = undefined;
    if (pane !== 'source' && pane !== 'inputs') this.resultTab = pane;
  }

  toggleProjector(): void {
    writeLocal('localStorage', 'projector', (this.projector = !this.projector));
  }

  ask(dialog: BareDialog): void;
  ask<Name extends DialogName>(dialog: Name, given: DialogArguments<Name>): void;
  ask(dialog: DialogName, given: object = {}): void {
    this.#given[dialog] = given;
    this.dialog = dialog;
  }

  /** For a dialog to read as it opens. */
  argumentsOf<Name extends DialogName>(dialog: Name): DialogArguments<Name> {
    return this.#given[dialog] as DialogArguments<Name>;
  }

  /** Opens a dialog afresh. Gives its answer, or nothing if it is closed or asked for again. */
  async answerTo<Name extends keyof Answers>(dialog: Name, given: Given[Name]): Promise<Answers[Name] | undefined> {
    this.dialog = undefined;
    await tick();
    this.argumentsOf<keyof Answers>(dialog)?.answer(undefined);
    return new Promise((answer) => {
      this.#given[dialog] = { ...given, answer };
      this.dialog = dialog;
    });
  }

  point(line: number | undefined, follow = false): void {
    if (line === this.pointer?.line && (!follow || this.pointer?.follow)) return;
    this.pointer = line === undefined ? undefined : { line, follow };
  }

  async goTo(place: { line: number } | Range, isLexicon = false): Promise<void> {
    this.show('source');
    if (isLexicon) this.asTable = false;
    await tick();
    this.editor?.select(place);
  }

  async focusInput(name: string): Promise<void> {
    this.show('inputs');
    await tick();
    document
      .querySelector<HTMLElement>(`[data-input="${CSS.escape(name)}"] :is(input, textarea, select, button)`)
      ?.focus();
  }
}

export const view = new View();
