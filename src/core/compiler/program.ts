import type { Diagnostic, Range } from '../base/diagnostic.ts';
import type { Json, JsonObject } from '../base/json.ts';
import type { ModelSettings } from '../base/settings.ts';
import type { Sources } from '../base/sources.ts';
import type { DirectiveName } from '../directives/table.ts';
import type { ToolSpec } from '../directives/tools.ts';
import type { Vocabulary } from '../lexicon/vocabulary.ts';
import type { Column } from '../tables/header.ts';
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
  /** The file outside its tasks, which is all of a file that has none. */
  main: Task;
  flow?: Flow;
  /** With it, the tasks are the four passes. */
  ground?: Ground;
  /** Those that it names. */
  tools: ToolSpec[];
  cases: Case[];
  /** The paths of the tables that cases come from. */
  tables: string[];
  scoped?: Scoped;
  /** Its reply has a `term` in it. */
  namesTerms: boolean;
  takesDocuments: boolean;
  /** The files and folders that `search` names by their paths. */
  searched: string[];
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

/** What a file's `@ground` lines name. The range is that of the first. */
export interface Ground extends Range {
  line: number;
  names: string[];
}

export const passIds = ['extract', 'derive', 'check', 'answer'] as const;

/** The tasks of a file, and the order among them. */
export interface Flow {
  /** By id, in the order of the file. */
  tasks: Map<string, FlowTask>;
  /** All but `END`, each after those that it waits for. */
  order: Stage[];
  result?: Expression;
}

/** A task's id, or tasks that may run again together. */
export type Stage = string | Loop;

export interface Loop {
  /** The task that a new round starts with. */
  head: string;
  order: Stage[];
}

/** Its body begins with what the file gives to all its tasks, and its range is that of its id. */
export interface FlowTask extends Task, Range {
  title?: string;
  line: number;
  lastLine: number;
  action?: Action;
  each?: { item: string; index?: string; list?: Expression };
  /** It is skipped if one of `reads` is, or all of `after` are. The rest of `needs` are read in a `??` chain. */
  needs: string[];
  reads: string[];
  /** Those that it reads in a `??` chain but that come later in its loop, and so are of an earlier round. */
  looksBack: string[];
  after: string[];
  /** Every task that it names in a `@next`, and those of them that lead back. */
  next: string[];
  loops: string[];
  /** The tasks of which one must choose it, unless there are none. Those that lead back to it are not among them. */
  choosers: string[];
  /** Those of `next` that constant conditions leave, and whether one of them is always taken. */
  reachable: { next: string[]; isCertain: boolean };
  rounds?: { count: number; at: Range };
  tools: string[];
  neverRuns?: true;
}

/** What a task does in place of calling a model. */
export interface Action {
  /** The tool's, or the path of the prompt. */
  name: string;
  /** Of an `@agent`. */
  program?: Program;
  args: { name: string; value: Expression }[];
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
  /** The results that it gives for tools, and the raw replies that it gives for tasks. */
  standIns?: { tools: JsonObject; tasks: Record<string, string> };
}

/** What a case has from its table. */
export interface CaseRow {
  /** Among the table's cases, from 0. */
  index: number;
  /** The values of the columns that set no input. */
  columns: JsonObject;
  /** Why it cannot be read. */
  fault?: string;
  /** Its number in the file, and all its cells as they are written there. */
  number: number;
  cells: Json[];
  table: CaseTable;
}

/** What the rows of one `@cases` share. */
export interface CaseTable {
  path: string;
  separator?: string;
  /** The number of its header's row. */
  header: number;
  /** The columns that set no input. */
  others: Column[];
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
  /** If the test reads `compiled`, all the fields and methods that it names. */
  readsCompiled?: string[];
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
  parts: readonly (string | Slot)[];
}

export interface ExampleStep extends Range {
  kind: 'example';
  line: number;
  label: string;
  /** With these, its user turn is the task's body. */
  inputs?: JsonObject;
  body: Body;
  /** It is from a table, of which all rows are taken or the nearest. */
  row?: 'all' | 'nearest';
}

export interface ExamplesStep extends Range {
  kind: 'examples';
  line: number;
  path: string;
  rows: ExampleRow[];
  nearest?: number;
}

export interface ExampleRow {
  /** In its file. */
  number: number;
  inputs: JsonObject;
  reply: string;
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
  at: Range;
}

export type Step =
  | TextStep
  | { kind: 'blank'; line: number; text: string }
  /** A line that is gone: a comment or a declaration. The blank lines around it collapse. */
  | { kind: 'gap' }
  /** One that reads `output` is decided `afterCall`. */
  | { kind: 'if'; arms: Arm[]; afterCall?: boolean }
  | { kind: 'next'; at: Range; target: string; note: Body }
  | { kind: 'tool'; name: string }
  | { kind: 'for'; item: string; index?: string; list?: Expression; body: Body }
  | { kind: 'brief'; name: DirectiveName; line: number; body: Body }
  | { kind: 'turn'; role: 'user' | 'assistant'; body: Body }
  | ExampleStep
  | ExamplesStep
  | OptionalStep
  | RuleStep
  | { kind: 'fix'; value: Expression }
  | { kind: 'judge'; body: Body }
  | Expectation
  | { kind: 'setting'; at: Range; settings: ModelSettings };

export const gap: Step = { kind: 'gap' };

export function sendsText({ steps }: Body): boolean {
  return steps.some((step) => {
    if (step.kind === 'if') return !step.afterCall && step.arms.some(({ body }) => sendsText(body));
    if (step.kind === 'for') return sendsText(step.body);
    if (step.kind === 'text') return step.parts.some((part) => typeof part !== 'string' || part.trim());
    return step.kind === 'turn' || (step.kind === 'brief' && step.name === 'description');
  });
}

/** A form or an earlier run may still hold values for inputs that the prompt no longer has. */
export function declaredAmong(values: JsonObject, inputs: readonly { name: string }[]): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([key]) => inputs.some(({ name }) => name === key)));
}
