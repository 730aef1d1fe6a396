import type { Diagnostic, Range } from '../base/diagnostic.ts';
import type { JsonObject } from '../base/json.ts';
import type { ModelSettings } from '../base/settings.ts';
import type { Sources } from '../base/sources.ts';
import type { DirectiveName } from '../directives/table.ts';
import type { Vocabulary } from '../lexicon/vocabulary.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Output } from '../types/output.ts';
import type { TypeTable } from '../types/type.ts';
import type { Input, LexiconReport } from './compiled.ts';

/** A checked source. It is plain data, so that it can pass from the compile worker to the page. */
export interface Program extends Sources {
  path: string;
  /** The paths of the other files that it needs. */
  uses: string[];
  specHash: string;
  diagnostics: Diagnostic[];
  inputs: DeclaredInput[];
  types: TypeTable;
  /** The line of each field and choice in the block of a `@type`. */
  lines: Map<object, number>;
  /** A file with no `@task` is one task. */
  tasks: [Task, ...Task[]];
  cases: Case[];
  /** The paths of the tables that cases come from. */
  tables: string[];
  scoped?: Scoped;
  /** Its reply has a `term` in it. */
  namesTerms: boolean;
  takesDocuments: boolean;
  /** It has no text of its own, and is meant to be included or extended. */
  isPart: boolean;
}

/** The terms that are in scope, and why. */
export interface Scoped {
  vocabulary: Vocabulary;
  report: LexiconReport;
}

export interface DeclaredInput extends Input, Range {
  /** It is a bare placeholder in a file that declares no names, and so takes any value. */
  undeclared?: true;
}

export interface Task {
  id: string;
  body: Body;
  output: Output & { line: number };
}

export interface Case {
  title: string;
  line: number;
  inputs: JsonObject;
  /** The raw text of the reply that it supplies. */
  reply?: string;
  expectations: Expectation[];
  /** What the user says after each reply. */
  followUps: Body[];
  row?: CaseRow;
}

/** What a case has from its table. */
export interface CaseRow {
  /** Among the table's cases, from 0. */
  index: number;
  /** The values of the columns that set no input. */
  columns: JsonObject;
  /** Why it cannot be read. */
  fault?: string;
}

export interface Expectation {
  kind: 'expect';
  line: number;
  text: string;
  /** Which reply it is about, from 0. */
  turn: number;
  /** `@expect` has a test and `@judge` a rubric. `@expect fails` has neither. */
  test?: Expression;
  rubric?: Body;
  code?: string;
  readsReply: boolean;
  readsCompiled?: boolean;
}

/** A block. Its variables are worked out first, in order, and then its steps. */
export interface Body {
  /** A variable with no value had a mistake. */
  variables: { name: string; value?: Expression }[];
  steps: Step[];
}

/** A placeholder that is read. */
export interface Slot extends Range {
  /** Absent after a mistake, and the placeholder is then shown as written. */
  value?: Expression;
  /** It has its line to itself. */
  alone: boolean;
  /** The name of the tags to wrap it in. */
  wrap?: string;
}

export interface TextStep {
  kind: 'text';
  line: number;
  parts: (string | Slot)[];
}

export interface ExampleStep extends Range {
  kind: 'example';
  line: number;
  label: string;
  /** With these, its user turn is the task's body. */
  inputs?: JsonObject;
  body: Body;
}

export interface RuleStep {
  kind: 'rule';
  line: number;
  test: Expression;
  message?: TextStep;
  code?: string;
  onlyWarns: boolean;
  fixes: Expression[];
  /** For a rule that does not read `output`, the inputs that it names. */
  checksInputs?: string[];
}

export interface OptionalStep {
  kind: 'optional';
  line: number;
  body: Body;
}

/** A test that is `false` had a mistake, and one that is `true` is an `@else`. */
export interface Arm {
  test: Expression | boolean;
  body: Body;
}

export type Step =
  | TextStep
  | { kind: 'blank'; line: number; text: string }
  /** A line that is gone: a comment or a declaration. The blank lines around it collapse. */
  | { kind: 'gap' }
  | { kind: 'if'; arms: Arm[] }
  | { kind: 'for'; item: string; index?: string; list?: Expression; body: Body }
  | { kind: 'brief'; name: DirectiveName; line: number; body: Body }
  | { kind: 'turn'; role: 'user' | 'assistant'; body: Body }
  | ExampleStep
  | OptionalStep
  | RuleStep
  | { kind: 'fix'; value: Expression }
  | { kind: 'judge'; body: Body }
  | Expectation
  | { kind: 'setting'; at: Range; settings: ModelSettings };

export const gap: Step = { kind: 'gap' };
