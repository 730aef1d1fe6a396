import type { Range } from '../base/diagnostic.ts';
import type { DirectiveName } from '../directives/table.ts';

// Lines

/** `{{ ... }}`, braces included. What it holds is read by the checker, which alone knows the declared names. */
export interface Placeholder extends Range {
  kind: 'placeholder';
}

/** A `{{` that opens no placeholder. */
export interface StrayBraces extends Range {
  kind: 'stray';
}

/** Text has its escapes read already. */
export type Part = string | Placeholder | StrayBraces;

interface Located extends Range {
  /** From 1. */
  line: number;
}

/** A line of text, less the common indent of its block. Its range starts at the first character that is not white. */
export interface TextLine extends Located {
  kind: 'text';
  parts: Part[];
  fenced: boolean;
}

export interface BlankLine extends Located {
  kind: 'blank';
  text: string;
}

export interface CommentLine extends Located {
  kind: 'comment';
}

/** A line in the block of a `@type`. */
export interface FieldLine extends Located {
  kind: 'field';
}

/** `name = value`. Its range is the name's. */
export interface Binding extends Located {
  kind: 'binding';
  name: string;
  value: Range;
  /** The lines under it, taken literally. */
  literal?: string;
  /** The end of its last line. */
  end: number;
}

/** Its range is that of `@name`. */
export interface DirectiveNode extends Located {
  kind: 'directive';
  name: DirectiveName;
  /** The rest of the line, trimmed. */
  args: Range;
  /** The rest of the line of a text directive. */
  text?: TextLine;
  /** Without the blank lines and comments at its end, which belong to what follows. */
  block: Item[];
  /** The `name = value` lines of an `@example` that has no turns, and whose block is therefore text. */
  bindingsReadAsText?: Binding[];
  /** The end of its last line. */
  end: number;
}

export type Item = TextLine | BlankLine | CommentLine | FieldLine | Binding | DirectiveNode;

// Arguments

export interface Word extends Range {
  text: string;
}

export type UnaryOperator = '!' | '-';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '**';
export type BinaryOperator = ArithmeticOperator | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '??';

export type Expression = Range &
  (
    | { kind: 'literal'; value: string | number | boolean | null }
    | { kind: 'regex'; pattern: string; flags: string }
    | { kind: 'name'; name: string; shorthand?: true }
    | { kind: 'list'; items: Expression[] }
    | { kind: 'object'; entries: { key: Word; value: Expression }[] }
    /** `safe` holds for a `?.` and for every later link of its chain. */
    | { kind: 'member'; object: Expression; property: Word; safe: boolean }
    | { kind: 'index'; object: Expression; index: Expression; safe: boolean }
    | { kind: 'call'; callee: Expression; args: Expression[] }
    | { kind: 'arrow'; parameters: Word[]; body: Expression }
    | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
    | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
    | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export type TypeSyntax = Range &
  (
    | { kind: 'name'; name: string }
    | { kind: 'literal'; value: string | number }
    | { kind: 'union'; options: TypeSyntax[] }
    | { kind: 'list'; item: TypeSyntax }
    | { kind: 'object'; fields: FieldSyntax[] }
    | { kind: 'map'; key: Word; value: TypeSyntax }
    | { kind: 'call'; name: Word; argument: Expression }
  );

export interface FieldSyntax {
  kind: 'field';
  name: Word;
  optional: boolean;
  type: TypeSyntax;
  help?: string;
}

/** `"literal": "help"` in the block of a `@type`. */
export interface ChoiceSyntax {
  kind: 'choice';
  name: Word;
  help?: string;
}

/** What each top rule of the argument layer is lowered to. */
export interface Arguments {
  expression: Expression;
  list: Expression[];
  input: { name: Word; optional: boolean; type?: TypeSyntax; value?: Expression; help?: string };
  var: { name: Word; value: Expression };
  type: { name: Word; type?: TypeSyntax };
  output: TypeSyntax;
  field: FieldSyntax | ChoiceSyntax;
  rule: { test: Expression; message?: Word; code?: Word };
  loop: { item: Word; index?: Word; list: Expression };
  table: { file: Expression; nearest?: Word };
  task: { id: Word; title?: string };
  call: { name: Word; args: { name: Word; value: Expression }[] };
}
