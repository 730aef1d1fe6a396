import { fixTitles } from '../../base/catalogue.ts';
import type { Edit, Finding, Range } from '../../base/diagnostic.ts';
import { noFiles, type Files } from '../../base/files.ts';
import type { Json } from '../../base/json.ts';
import { addFix, insertAt, replace, Reporter } from '../../base/reporter.ts';
import type { Segment, Sources } from '../../base/sources.ts';
import { directives, type Place } from '../../directives/table.ts';
import type { ToolSpec } from '../../directives/tools.ts';
import { checkExpression } from '../../expression/check.ts';
import type { CheckContext, Sighting } from '../../expression/context.ts';
import { Evaluator, unknown } from '../../expression/evaluate.ts';
import type { RegexEngine } from '../../expression/regex.ts';
import { Names, type Declared, type Scope } from '../../expression/scope.ts';
import type { SourcedTerm } from '../../lexicon/scope.ts';
import { readArguments } from '../../syntax/arguments.ts';
import type { Arguments, DirectiveNode, Expression, ExpressionOf, Item, Word } from '../../syntax/ast.ts';
import type { ArgumentForm } from '../../syntax/parser.ts';
import { leadingName } from '../../syntax/words.ts';
import { stringType, type Type } from '../../types/type.ts';
import type { Body, Case, DeclaredInput, FlowTask, Ground, Program, Scoped, Step, Task } from '../program.ts';
import type { CompileEnvironment } from '../render.ts';
import { checkSearched } from './searched.ts';

export interface CheckOptions extends CompileEnvironment {
  /** The source's own path in its workspace. */
  path?: string;
  /** It is a file of the person's library, and so needs no text of its own. */
  isTemplate?: boolean;
  /** Those of the person's servers and code, besides the built-in ones. */
  tools?: readonly ToolSpec[];
  /** For a prompt that an `@agent` runs: the paths of those that lead to it, and the prompts that were checked so far. */
  callers?: { paths: string[]; checked: Map<string, Program> };
  /** In place of `sha256Of`, where the platform has a faster one. */
  sha256?: (text: string) => string;
  onFile?: (name: Range, path: string) => void;
  /** Each argument, placeholder and `name = value` line, as it is parsed. */
  onRead?: (range: Range, form: ArgumentForm, value: Arguments[ArgumentForm]) => void;
  onTerm?: (mention: Range, terms: SourcedTerm[]) => void;
  onSight?: (sighting: Sighting) => void;
}

/** Where an item stands. */
export interface Site {
  checker: Checker;
  scope: Scope;
  place: Place;
  /** The directive that makes the place, unless it is the file. */
  owner?: DirectiveNode;
  /** Under an `@if` or a `@for` of that place. */
  conditional: boolean;
  /** Under an `@optional`. */
  optional?: true;
  task?: FlowTask;
  /** Under an `@if` that reads `output`. */
  afterCall?: boolean;
  /** The steps of this block so far. */
  steps: Step[];
  /** The content item before this one in its block. */
  previous?: Item;
}

/** Checks one directive, and gives its step if it leaves one. */
export type Visitor = (node: DirectiveNode, site: Site, checkBlock: BlockChecker) => Step | undefined;

/** For a prompt whose `@cases` are of no interest. It still needs its `@examples`. */
export function withoutCases(visitTable?: Visitor): Visitor | undefined {
  return visitTable && ((node, ...rest) => (node.name === 'cases' ? undefined : visitTable(node, ...rest)));
}

export type BlockChecker = (items: readonly Item[], site: Omit<Site, 'steps' | 'previous'>) => Body;

const reservedNames = ['output', 'END', 'true', 'false', 'null'];

/** What is known of one source while it is checked. */
export class Checker implements CheckContext, Sources {
  readonly path: string;
  readonly files: Files;
  readonly segments: Segment[];
  /** The paths of the files that were read. */
  readonly uses = new Set<string>();
  /** What those say, for the spec hash, unless it stands among the items. */
  readonly hashed: string[] = [];
  readonly schemas = new Map<string, Type>();
  /** The lines of text that are sent, but for those in code fences. */
  readonly prose: Range[] = [];
  readonly reporter = new Reporter();
  /** Has no prototype, since a type may have any name. */
  readonly types = Object.create(null) as Record<string, Type>;
  readonly scope: Scope = new Names();
  readonly declared: Declared[] = [];
  readonly inputs = new Map<string, DeclaredInput>();
  readonly cases: Case[] = [];
  /** The file's names, and its tasks. */
  readonly taskScope: Scope = new Names(this.scope);
  readonly tasks = new Map<DirectiveNode, FlowTask>();
  /** The scope of each task that has been checked. */
  readonly localScopes: Scope[] = [];
  /** Every tool in reach, and the names of those that are used. */
  readonly tools = new Map<string, ToolSpec>();
  readonly usedTools = new Set<string>();
  readonly agents = new Map<string, Program>();
  /** What each task's `@call` or `@agent` names, and the arguments on its line. */
  readonly calls = new Map<
    FlowTask,
    { node: DirectiveNode; name: Word; takes: Type; args: Arguments['call']['args'] }
  >();
  result?: Expression;
  ground?: Ground;
  onTaskRead?: (name: Word) => void;
  onFallback?: (node: ExpressionOf<'binary'>) => void;
  readonly tables = new Set<string>();
  readonly visitTable?: Visitor;
  readonly lines: Program['lines'] = new Map();
  output: Task['output'] = { form: 'text', type: stringType, line: 1 };
  /** What was read as arguments or as a placeholder, without its layout, by its offset. */
  readonly canonical = new Map<number, string>();
  /** Checks that have to wait until every name of the file is declared. */
  readonly deferred: (() => void)[] = [];
  readonly regex?: RegexEngine;
  readonly onSight?: (sighting: Sighting) => void;
  readonly onFile?: CheckOptions['onFile'];
  readonly onTerm?: CheckOptions['onTerm'];
  readonly isTemplate?: boolean;
  onUsedAs?: CheckContext['onUsedAs'];
  scoped?: Scoped;
  namesTerms = false;
  takesDocuments = false;
  readonly searched = new Set<string>();
  readonly onSearched: CheckContext['onSearched'] = (literal) => checkSearched(literal, this);
  hasDirectives = false;
  hasTasks = false;
  isGrounded = false;
  declaresNames = false;
  /** Where a new `@input` line would go. */
  inputsEnd = 0;
  private constants?: Evaluator;

  constructor(
    /** Grows as other files are taken in. */
    public source: string,
    readonly options: CheckOptions,
  ) {
    this.regex = options.regex;
    this.visitTable = options.visitTable;
    this.onSight = options.onSight;
    this.onFile = options.onFile;
    this.onTerm = options.onTerm;
    this.isTemplate = options.isTemplate;
    this.path = options.path ?? 'main.parl';
    this.files = options.files ?? noFiles;
    this.segments = [{ path: this.path, from: 0, to: source.length, linesBefore: 0 }];
  }

  /** A copy of what checking an expression needs, for a caller that wants to change a part. */
  context(onSight = this.onSight): CheckContext {
    const { source, reporter, types, regex, onUnknownName, onUsedAs, onTaskRead, onFallback } = this;
    return {
      source,
      reporter,
      types,
      regex,
      onSight,
      onUnknownName,
      onUsedAs,
      onTaskRead,
      onFallback,
      onSearched: this.onSearched,
    };
  }

  text({ from, to }: Range): string {
    return this.source.slice(from, to);
  }

  /** Reads a range in one of the grammar's forms. Gives nothing if it had to report a mistake. */
  read<F extends ArgumentForm>(form: F, range: Range, usage?: string): Arguments[F] | undefined {
    const read = this.reporter.attempt(() => readArguments(form, this.source, range, usage));
    if (read) this.canonical.set(range.from, read.canonical);
    if (read) this.options.onRead?.(range, form, read.value);
    return read?.value;
  }

  argumentsOf<F extends ArgumentForm>(form: F, node: DirectiveNode): Arguments[F] | undefined {
    const usage = `@${node.name} ${directives[node.name].usage}`;
    if (node.args.from < node.args.to) return this.read(form, node.args, usage);
    this.reporter.report('missing-arguments', node, usage);
    return undefined;
  }

  /** The name that a broken declaration starts with. Declaring it anyway spares each of its uses a message. */
  salvageName({ from, to }: Range): Word | undefined {
    const text = leadingName(this.source.slice(from, to));
    return text ? { from, to: from + text.length, text } : undefined;
  }

  /** Runs a check, and says whether it found no error. */
  passes(check: () => void): boolean {
    const before = this.reporter.errorCount;
    check();
    return this.reporter.errorCount === before && !this.reporter.full;
  }

  /** The value of an expression that may read no name. Gives nothing if it had to report a mistake. */
  constant(expression: Expression): Json | undefined {
    const onUnknownName = (found: Finding, name: Word): void => this.offerQuotes(found, name, expression);
    const { reporter } = this;
    const context = { ...this.context(), onUnknownName };
    if (!this.passes(() => checkExpression(expression, new Names(), context))) return undefined;
    const evaluator = (this.constants ??= new Evaluator(this.source, this.regex));
    const value = reporter.attempt(() => {
      const result = evaluator.evaluate(expression, new Names());
      if (result !== unknown) evaluator.allowance.spendOnValue(result);
      return result;
    });
    return value === unknown ? undefined : value;
  }

  /** Offers to read a lone unknown word as text. */
  offerQuotes(found: Finding, name: Word, whole: Expression): void {
    if (whole.kind === 'name' || whole.kind === 'list' || whole.kind === 'object') {
      addFix(found, fixTitles.quote, replace(name, JSON.stringify(name.text)));
    }
  }

  onUnknownName = (found: Finding, name: Word): void => {
    if (!reservedNames.includes(name.text)) addFix(found, fixTitles.declare(name.text), this.declaration(name.text));
  };

  /** Declares an input. The first declaration ends the bare placeholders' rights, so it declares those too. */
  declaration(name: string): Edit {
    const undeclared = this.declaresNames ? [] : [...this.inputs.keys()];
    const lines = [...undeclared, name].map((input) => `@input ${input}\n`).join('');
    const end = this.segments[0]!.to;
    return this.inputsEnd > end ? insertAt(end, `\n${lines}`) : insertAt(this.inputsEnd, lines);
  }

  isReserved(name: string): boolean {
    return reservedNames.includes(name);
  }

  /** Gives nothing if the name cannot be had. A loop's names may hide outer ones; no other may. */
  declare(name: Word, scope: Scope, about: Omit<Declared, 'name' | 'from' | 'to'>): Declared | undefined {
    const mayBeReserved = about.kind === 'undeclared' || (about.kind === 'task' && name.text === 'END');
    const reserved = !mayBeReserved && this.isReserved(name.text);
    const taken = about.kind === 'item' ? scope.has(name.text) : scope.get(name.text) !== undefined;
    if (reserved || taken) this.reporter.report(reserved ? 'reserved-name' : 'duplicate-name', name, name.text);
    if (taken) return undefined;
    const declared = { name: name.text, from: name.from, to: name.to, ...about };
    scope.set(name.text, declared);
    this.declared.push(declared);
    this.onSight?.({ kind: 'value', ...name, scope, declares: true });
    return declared;
  }
}
