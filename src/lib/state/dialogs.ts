/** What some dialogs are opened with. */
interface Given {
  addFile: { folder?: string };
  askAbout: { paths?: string[] };
  /** It mends the failing cases, or shows an earlier draft. */
  draft: { fixes?: boolean; runId?: string };
  /** The id of a run for which the person is choosing another to compare. */
  history: { compareWith?: string };
  /** What follows `#u=` in the address. */
  hosted: { payload: string };
  nameRun: { runId: string };
  passages: { path?: string };
  record: { runId: string };
  /** A file's, or a folder's with its slash. */
  renameFile: { path: string };
  /** A built-in template, and a place in it. */
  templates: { name?: string; line?: number; from?: number };
}

type Plain =
  | 'addTerm'
  | 'backup'
  | 'batch'
  | 'buildLexicon'
  | 'class'
  | 'deleted'
  | 'edgeCases'
  | 'enhance'
  | 'erase'
  | 'examples'
  | 'export'
  | 'exportLexicon'
  | 'glossary'
  | 'handIn'
  | 'import'
  | 'learn'
  | 'newLesson'
  | 'newWorkspace'
  | 'offline'
  | 'palette'
  | 'proposal'
  | 'renameName'
  | 'renameWorkspace'
  | 'replaceFiles'
  | 'runCases'
  | 'saveCase'
  | 'saveTemplate'
  | 'search'
  | 'share'
  | 'sidebar'
  | 'tools';

/** `shell/dialogs.ts` has the component for each. */
export type DialogName = keyof Given | Plain;

export type DialogArguments<Name extends DialogName> = Name extends keyof Given ? Given[Name] : object;

/** Those that need no argument. */
export type BareDialog = { [Name in DialogName]: object extends DialogArguments<Name> ? Name : never }[DialogName];
