import type { Range } from '../base/diagnostic.ts';
import { isClaimsPath, readDocument, relativePath, resolvePath, type Files } from '../base/files.ts';
import { limits } from '../base/limits.ts';
import { normalizeSource } from '../base/source.ts';
import { malformed } from './arguments.ts';
import { finding, nowhere } from './catalogue.ts';
import type { Checker } from './checker.ts';
import { describeFindings, findingsOf } from './consistency.ts';
import { compareAll } from './diffs.ts';
import { Directive } from './directives.ts';
import { attempt, fail, Failure } from './failure.ts';
import { headOf, nameIn, type Form, type ListForm } from './forms.ts';
import { claimLimits } from './limits.ts';
import { everything } from './memo.ts';
import { importedPath, importNameOf, type Module } from './modules.ts';
import { List, Name, Operator, quoted, show, sizeOf, textOf, type Value } from './value.ts';
import { isDirective, specialForms } from './words.ts';

type Effect = (args: readonly Value[], call: Form | undefined) => Value;

/** Runs files, statement by statement, and carries out their effects. */
export class Loader {
  /** The file in hand, after those that are importing it. */
  private readonly open: Module[] = [];
  /** Documents by their paths, with line ends as in the editor, so that a quote's place is the same in both. */
  private readonly texts = new Map<string, string>();
  /** How many statements are running, one inside another. */
  private nesting = 0;
  private isReporting = false;

  constructor(private readonly checker: Checker) {
    const effects: Record<string, [Operator['effect'], Effect]> = {
      import: ['changes', (args, call) => this.import(args, call)],
      'load-document': ['changes', (args, call) => this.loadDocument(args, call)],
      'run-on-entry': ['changes', (args, call) => this.runOnEntry(args, call)],
      'verify-manual': ['changes', (args, call) => this.vouch(args, call)],
      consistency: ['reads', (args, call) => this.consistency(args, call)],
      context: ['neither', ([keyword], call) => this.module.context(keyword) ?? malformed('context', call)],
      print: ['neither', (args) => this.print(args.map((value) => textOf(value) ?? show(value)).join(' '))],
      'dangerously-eval': ['neither', (_, call) => fail('code-refused', call)],
    };
    for (const [name, [kind, effect]] of Object.entries(effects)) {
      const apply: Operator['apply'] = (args, _, call) =>
        checker.hasEffects ? effect(args, call) : fail('not-a-claim', call, name);
      checker.system.operators.set(name, new Operator(name, apply, kind));
    }
  }

  load(module: Module): void {
    const { budget, remarks, hasEffects } = this.checker;
    const statements = module.statements();
    budget.allowFor(statements.filter(({ form }) => isDirective(headOf(form))).length);
    this.open.push(module);
    let isInProse = false;
    for (const { form, damage } of statements) {
      if (damage) this.abandon(form, new Failure(damage));
      else if (form.kind === 'list') this.execute(form);
      else if (!isInProse && hasEffects) remarks.say('ignored-text', form);
      else if (!isInProse) remarks.say('not-a-claim', form, String(form.value));
      isInProse = form.kind !== 'list';
    }
    // The entry stays in hand, for the values that are worked out at the end.
    if (!module.isEntry) this.open.pop();
  }

  private get module(): Module {
    return this.open.at(-1)!;
  }

  private execute(form: ListForm): void {
    const { checker, module } = this;
    const work = (): void =>
      isDirective(headOf(form)) ? new Directive(form, checker, module).run() : this.evaluate(form);
    this.nesting++;
    const result = attempt(() => checker.budget.apart(work));
    this.nesting--;
    checker.system.memo.forget(everything);
    if (result instanceof Failure) this.abandon(form, result);
  }

  private evaluate(form: ListForm): void {
    const { system, modules, evaluator, hasEffects } = this.checker;
    const head = headOf(form);
    const name = head === undefined ? undefined : modules.resolve(head, this.module);
    const isKnown = name === undefined || specialForms.has(name) || system.operators.has(name) || system.first(name);
    if (!isKnown && this.checker.failureBehind(name) === undefined) fail('unknown-directive', form.items[0], name);
    if (!hasEffects) fail('not-a-claim', form.items[0] ?? form, head ?? '(…)');
    evaluator.run(modules.expression(form, this.module));
  }

  /** Reports why a statement failed, and notes the name that it would have defined. */
  private abandon(form: Form, failure: Failure): void {
    const { checker } = this;
    const [first, second] = form.kind === 'list' ? form.items : [];
    const { code } = failure.finding;
    const isNamed = isDirective(headOf(form)) || code === 'unknown-directive';
    const name = isNamed && headOf(form) !== 'diff' ? nameIn(second) : undefined;
    const nameRange = (isNamed && second) || first || form;
    const cause = code === 'unknown-name' ? checker.failureBehind(failure.subject!) : undefined;
    if (cause !== undefined) checker.remarks.say('skipped', nameRange, cause);
    else checker.remarks.add(checker.place(failure, { range: form, nameRange }));
    if (name) checker.failed.add(this.module.fullName(name));
  }

  private import([target, surplus]: readonly Value[], call: Form | undefined): Value {
    const { modules, failed } = this.checker;
    const form = target instanceof Name ? target.form : undefined;
    // As it was written, whatever a claim of that name would resolve to.
    const written = nameIn(form) ?? textOf(target) ?? '';
    const name = written.replace(/^\.+/, '');
    if (!name || surplus !== undefined) return malformed('import', call);
    const path = importedPath(written, this.module.path);

    const isNew = !modules.at(path);
    const module = attempt(() => this.moduleAt(path, name, form ?? call));
    if (module instanceof Failure) {
      failed.add(`${name}.`).add(`${name.slice(name.lastIndexOf('.') + 1)}.`);
      throw module;
    }
    modules.alias(name, module);
    if (isNew) this.load(module);
    return true;
  }

  private moduleAt(path: string, name: string, range: Range | undefined): Module {
    const { modules, files } = this.checker;
    const importing = this.open.map((module) => module.path);
    if (importing.includes(path)) fail('circular-import', range, importing.slice(importing.indexOf(path)));
    if (this.nesting > claimLimits.importDepth) fail('imports-too-deep', range);
    const loaded = modules.at(path);
    if (loaded) return loaded;
    const text = this.read(path, files.read(path), range, (other) => importNameOf(other, this.module.path));
    return modules.add(path, name, text);
  }

  private loadDocument(args: readonly Value[], call: Form | undefined): Value {
    const { files, documents, awaited } = this.checker;
    const [name, written] = args.map(textOf);
    if (name === undefined || written === undefined || args.length > 2) return malformed('load-document', call);
    const path = resolvePath(this.module.path, written);
    const range = call?.kind === 'list' ? call.items[2] : undefined;
    const spell = (other: string): string => quoted(relativePath(this.module.path, other));
    const content = readDocument(files, path);
    if (typeof content === 'object' && 'isPending' in content) {
      awaited.add(name);
      fail('still-reading', range, path);
    }
    const text = this.texts.get(path) ?? normalizeSource(this.read(path, content, range, spell));
    this.texts.set(path, text);
    documents.set(name, { name, path, text });
    return true;
  }

  /** `spell` writes another path as it would stand in the place of this one. */
  private read(
    path: string,
    content: ReturnType<Files['read']>,
    range: Range | undefined,
    spell: (path: string) => string,
  ): string {
    const { uses, remarks, files } = this.checker;
    if (typeof content === 'object') fail('unreadable-file', range, path, content.problem);
    if (content !== undefined) {
      uses.add(path);
      return content;
    }
    const alike = (): string[] =>
      files.list().filter((other) => other !== this.module.path && isClaimsPath(other) === isClaimsPath(path));
    const missing = finding('missing-file', range ?? nowhere, path);
    throw new Failure(range ? remarks.suggest(missing, path, alike, spell) : missing);
  }

  private runOnEntry(args: readonly Value[], call: Form | undefined): Value {
    if (this.nesting > claimLimits.importDepth) fail('imports-too-deep', call);
    for (const value of this.module.isEntry ? args : []) {
      this.checker.budget.spend(claimLimits.stepsPerDirective + sizeOf(value));
      const form = formOf(value, call ?? this.module.segment);
      if (form.kind === 'list') this.execute(form);
    }
    return true;
  }

  private vouch([target, surplus]: readonly Value[], call: Form | undefined): Value {
    const { system, taint } = this.checker;
    const name = textOf(target);
    if (name === undefined || surplus !== undefined) return malformed('verify-manual', call);
    const definition =
      system.first(name) ?? fail('unknown-name', target instanceof Name ? target.form : undefined, name);
    definition.isVouched = true;
    taint.reconsider(definition);
    return true;
  }

  private consistency([mode]: readonly Value[], call: Form | undefined): Value {
    const { system, budget } = this.checker;
    budget.spend(system.definitions.length + system.diffs.size);
    // The report needs the values of terms, and this one needs the report.
    if (this.isReporting) fail('circular-definition', call, 'consistency');
    this.isReporting = true;
    const findings = attempt(() => findingsOf(system, compareAll(this.checker).diffs));
    this.isReporting = false;
    system.memo.forget(everything);
    if (findings instanceof Failure) throw findings;
    const issues = findings.filter(({ level }) => level === 'issue').flatMap(({ names }) => names);
    if (mode === ':bool') return issues.length === 0;
    const text = describeFindings(findings);
    if (mode === ':report') {
      budget.write(text.length);
      return text;
    }
    this.print(text);
    return mode === ':raise' && issues.length ? fail('inconsistent', call, [...new Set(issues)]) : true;
  }

  private print(line: string): true {
    this.checker.budget.write(line.length + 1);
    this.checker.printed.push(line);
    return true;
  }
}

/** The form that a value was written as, or one made for it at `range`. */
function formOf(value: Value, range: Range): Form {
  const { from, to } = range;
  if (value instanceof List) {
    const isInPlace = value.form && value.form.from >= from && value.form.to <= to;
    return isInPlace ? value.form! : { kind: 'list', items: value.items.map((item) => formOf(item, range)), from, to };
  }
  if (typeof value === 'number') return { kind: 'number', value, from, to };
  if (typeof value === 'boolean') return { kind: 'boolean', value, from, to };
  if (typeof value === 'string') return { kind: value.startsWith(':') ? 'keyword' : 'string', value, from, to };
  return value === null
    ? { kind: 'list', items: [], from, to }
    : { kind: 'symbol', value: show(value, limits.sourceCharacters), from, to };
}
