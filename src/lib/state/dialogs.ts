import type { Original } from '$lib/worker/import.ts';
import type { Failure } from '../../assist/draft/failures.ts';
import type { JsonObject } from '../../core/base/json.ts';
import type { Run } from '../../core/records/run.ts';
import type { Trial } from '../../core/records/suite.ts';
import type { Imported } from '../../formats/import/import-source.ts';

export interface ProposedFile {
  path: string;
  after: string;
  /** The text that `after` was made from, or `null` if there was no such file. */
  basis?: string | null;
}

export interface Proposal {
  title: string;
  files: ProposedFile[];
  /** Plain sentences, with source text between backticks. */
  reasons?: string[];
  /** Values for the first file's form, beside those that it has. */
  inputs?: JsonObject;
}

export interface Conversion extends Imported {
  original: Original;
  /** Where the result is, once it has been added. */
  path?: string;
}

/** What some dialogs are opened with. */
export interface Given {
  addFile: { folder?: string };
  /** It mends the `failing` cases, opens on a change to the prompt, or shows an earlier draft. */
  draft: { isChange?: boolean; failing?: (Failure | Trial)[]; runId?: string };
  /** One that was pasted or dropped. `withdraw` takes it from where it landed, once it has a better place. */
  glossary: { text: string; name: string; withdraw(): void };
  /** The id of a run for which the person is choosing another to compare. */
  history: { compareWith?: string };
  /** What follows `#u=` in the address. */
  hosted: { payload: string };
  /** Conversions that were made and can be undone, or one that is offered. */
  import: { conversions: Conversion[] } & ({ undo(): void } | { accept(): void });
  nameRun: { runId: string };
  passages: { path?: string };
  proposal: Proposal;
  record: { runId: string };
  /** A file's, or a folder's with its slash. */
  renameFile: { path: string };
  replaceFiles: { clashes: { path: string; text: string | Uint8Array }[] };
  share: { withResults?: boolean; tuning?: Run };
  /** A built-in template, and a place in it. */
  templates: { name?: string; line?: number; from?: number };
  tune: { runId?: string };
}

/** What the dialogs of `view.answerTo` can say. */
export interface Answers {
  proposal: boolean;
  replaceFiles: 'replace' | 'both';
}

type Plain =
  | 'addTerm'
  | 'askAbout'
  | 'backup'
  | 'batch'
  | 'buildLexicon'
  | 'class'
  | 'deleted'
  | 'edgeCases'
  | 'enhance'
  | 'erase'
  | 'examples'
  | 'exportLexicon'
  | 'handIn'
  | 'improve'
  | 'learn'
  | 'newLesson'
  | 'newWorkspace'
  | 'offline'
  | 'palette'
  | 'renameName'
  | 'renameWorkspace'
  | 'runCases'
  | 'saveCase'
  | 'saveTemplate'
  | 'search'
  | 'sidebar'
  | 'tools';

/** `shell/dialogs.ts` has the component for each. */
export type DialogName = keyof Given | Plain;

export type DialogArguments<Name extends DialogName> = Name extends keyof Answers
  ? Given[Name] & { answer(said: Answers[Name] | undefined): void }
  : Name extends keyof Given
    ? Given[Name]
    : object;

/** Those that need no argument. */
export type BareDialog = { [Name in DialogName]: object extends DialogArguments<Name> ? Name : never }[DialogName];
