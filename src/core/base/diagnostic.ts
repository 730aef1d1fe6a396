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
}

export interface Diagnostic extends Finding {
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
}
