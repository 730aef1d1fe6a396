/** Offsets into a source whose BOM is gone and whose line ends are LF, as in the editor. */
export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
  /** The file to edit, where that is not the diagnostic's own. */
  file?: string;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let at = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(at, from) + insert;
    at = to;
  }
  return result + text.slice(at);
}

export type Severity = 'error' | 'warning' | 'hint';

/** What a check found, before lines and columns are worked out. */
export interface Finding extends Range {
  severity: Severity;
  code: string;
  /** Plain sentences, with source text between backticks. */
  message: string;
  fixes: Fix[];
  /** Set when the fault is in the value given for this input, not in the source. */
  input?: string;
  /** Set when a `@require` refused the inputs: its code. */
  rule?: string;
  /** Set when a prompt that this one runs has an error: that error's code. */
  cause?: string;
}

export interface Diagnostic extends Finding {
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
}

/** An error in the files, and not in a value that was given. */
export function isSourceError({ severity, input }: Diagnostic): boolean {
  return severity === 'error' && input === undefined;
}
