import { fixTitles as commonFixes } from '../base/catalogue.ts';
import type { Range } from '../base/diagnostic.ts';
import { addFix, insertAt, replace } from '../base/reporter.ts';
import { itemsOf, keywordsOf, malformed } from './arguments.ts';
import { fixTitles } from './catalogue.ts';
import { isWithin, type Checker } from './checker.ts';
import { compareWithQuotes, groundsOf } from './evidence.ts';
import { attempt, fail, Failure } from './failure.ts';
import { headOf, nameIn, readStatements, type Form, type ListForm } from './forms.ts';
import type { Module } from './modules.ts';
import { givesWay } from './operators.ts';
import { substitute, type Matches } from './patterns.ts';
import { sidesOf } from './rules.ts';
import type { Definition, Kind, Side } from './system.ts';
import { hasVariable, isCallOf, List, Name, namesIn, show, sizeOf, textOf, type Value } from './value.ts';
import { keywordHelp, specialForms, words } from './words.ts';

/** A body, with the template that it was made from. */
interface Body {
  body?: Value;
  cites: string[];
}

/** One `fact`, `defterm`, `axiom`, `derive` or `diff`. It defines nothing if it fails. */
export class Directive {
  private readonly head: string;
  private readonly name: string;
  /** What stands after the name, unless that is a keyword. */
  private readonly subject?: Form;
  private readonly keywords: Map<string, Form>;

  constructor(
    private readonly form: ListForm,
    private readonly checker: Checker,
    private readonly module: Module,
  ) {
    const [, name, next] = form.items;
    this.head = headOf(form)!;
    this.name = module.fullName(nameIn(name) || malformed(this.head, name ?? form));
    const isKeyword = next?.kind === 'keyword' && (this.head !== 'fact' || next.value in keywordHelp);
    this.subject = isKeyword || this.head === 'diff' ? undefined : next;
    this.keywords = keywordsOf(form, this.subject ? 3 : 2, checker.remarks);
  }

  run(): void {
    if (this.head === 'fact') this.fact();
    else if (this.head === 'defterm') this.term();
    else if (this.head === 'axiom') this.axiom();
    else if (this.head === 'derive') this.theorem();
    else this.diff();
  }

  private get nameRange(): Range {
    return this.form.items[1]!;
  }

  private fact(): void {
    const { system, modules, remarks } = this.checker;
    const subject = this.subject ?? malformed('fact', this.nameRange);
    if (system.ofKind(this.name, 'fact')) fail('repeated-fact', this.nameRange, this.name);
    const role = words.get(headOf(subject) ?? '')?.role;
    if (role === 'operator' || headOf(subject) === 'if') {
      const unevaluated = remarks.say('unevaluated-fact', subject);
      addFix(unevaluated, commonFixes.use('defterm'), replace(this.form.items[0]!, 'defterm'));
    }
    this.state('fact', { body: modules.expression(subject, this.module), cites: [] });
  }

  private term(): void {
    this.state('term', this.subject ? this.body() : { cites: [] });
  }

  private axiom(): void {
    const { system, evaluator, taint, budget } = this.checker;
    budget.spend();
    const { body, cites } = this.body();
    if (!hasVariable(body)) fail('axiom-without-variable', this.subject);
    this.checkFormula(body, new Set());
    this.checkSplats(sidesOf(body)?.left);
    taint.reconsider(this.state('axiom', { body, cites }));

    const [, left, right] = isCallOf(body, '=') && body.items.length === 3 ? body.items : [];
    if (!(left instanceof Name)) return;
    const result = attempt(() => evaluator.run(right!).value);
    if (!(result instanceof Failure)) system.equate(left.text, result);
  }

  private theorem(): void {
    const { system, evaluator, scopes, taint, remarks } = this.checker;
    const { body, cites: template } = this.body();
    const using = itemsOf(this.keywords.get(':using')).map((item) => {
      const name = this.definedName(item);
      const axiom = system.ofKind(name, 'axiom');
      if (axiom && !template.length && !sidesOf(axiom.body)) fail('axiom-is-no-rule', item, name);
      return name;
    });

    const result = attempt(() => evaluator.run(body, scopes.of(using)));
    if (result instanceof Failure) throw this.withUsingFix(result);
    const { value, assumed } = result;
    const stuck = value instanceof Name || (value instanceof List && value.isStuck) ? value : assumed;
    const standing = value === false || value === null ? 'fails' : stuck === undefined ? 'holds' : 'undecided';

    const cites = [...template, ...using];
    const taintedBy = taint.through(cites);
    if (standing === 'undecided') remarks.say('undecided', this.nameRange, this.name, show(stuck!, 60));
    this.define('theorem', { body, cites }, { standing, taintedBy });
  }

  private diff(): void {
    const { system, remarks } = this.checker;
    const side = (keyword: string): Side => {
      const form = this.keywords.get(keyword) ?? malformed('diff', this.nameRange);
      return { name: this.reference(form), from: form.from, to: form.to };
    };
    const sides: [Side, Side] = [side(':replace'), side(':with')];
    if (system.diffs.has(this.name)) remarks.say('redefined', this.nameRange, this.name, 'diff');
    system.diffs.set(this.name, { ...this.place(), sides });
  }

  /** Defines a claim that may quote a document. */
  private state(kind: Kind, { body, cites }: Body): Definition {
    const grounds = groundsOf(this.keywords, this.checker, this.module);
    if (body !== undefined && grounds.standing === 'verified')
      compareWithQuotes(body, this.subject!, grounds.evidence!, this.checker);
    return this.define(kind, { body, cites }, grounds);
  }

  private define(
    kind: Kind,
    { body, cites }: Body,
    rest: Pick<Definition, 'standing'> & Partial<Definition>,
  ): Definition {
    const { system, remarks, failed } = this.checker;
    const { name, nameRange } = this;
    const namesake =
      system.first(name)?.kind ?? (system.operators.has(name) && !givesWay(name) ? 'built-in' : undefined);
    if (system.ofKind(name, kind)) remarks.say('redefined', nameRange, name, kind);
    else if (namesake) remarks.say('name-taken', nameRange, name, namesake);
    const mentions = kind === 'fact' || body === undefined ? [] : [...namesIn(body).keys()];
    const { written, range } = this.place();
    const { standing, evidence, origin, taintedBy } = rest;
    const definition = {
      name,
      written,
      range,
      nameRange,
      kind,
      body,
      mentions,
      cites,
      standing,
      evidence,
      origin,
      taintedBy,
    };
    system.define(definition);
    failed.delete(name);
    return definition;
  }

  private place(): Pick<Definition, 'name' | 'written' | 'range' | 'nameRange'> {
    const { name, form, nameRange } = this;
    return { name, written: this.module.written(form), range: { from: form.from, to: form.to }, nameRange };
  }

  private body(): Required<Body> {
    const subject = this.subject ?? malformed(this.head, this.nameRange);
    const bindings = this.keywords.get(':bind');
    if (bindings) return this.instance(subject, bindings);
    return {
      body: this.expression(subject.kind === 'string' ? this.reread(subject.value, subject) : subject),
      cites: [],
    };
  }

  private expression(form: Form): Value {
    const { modules, system, hasEffects } = this.checker;
    const value = modules.expression(form, this.module);
    for (const [name, { form }] of namesIn(value)) {
      this.skipIfFailed(name);
      if (!hasEffects && system.operators.get(name)?.effect && !system.first(name)) fail('not-a-claim', form, name);
    }
    return value;
  }

  /** A string that is the whole expression is source. All that is in it stands where the string does. */
  private reread(text: string, { from, to }: Range): Form {
    const [first, second] = readStatements(text);
    if (!first || first.damage) fail('unreadable-text', { from, to });
    if (second || (first.form.kind === 'symbol' && !this.checker.system.first(first.form.value))) {
      const reread = this.checker.remarks.say('text-read-as-source', { from, to });
      if (this.head === 'defterm') addFix(reread, commonFixes.use('fact'), replace(this.form.items[0]!, 'fact'));
    }
    const moved = (form: Form): Form => ({
      ...form,
      from,
      to,
      ...(form.kind === 'list' && { items: form.items.map(moved) }),
    });
    return moved(first.form);
  }

  private instance(subject: Form, bindings: Form): Required<Body> {
    const { system, budget, remarks } = this.checker;
    const name = this.definedName(subject);
    const template = system.ofKind(name, 'axiom') ?? system.ofKind(name, 'theorem') ?? system.ofKind(name, 'term');
    if (template?.body === undefined) return fail('not-a-template', subject, name);
    const matches: Matches = new Map();
    for (const pair of itemsOf(bindings)) {
      const [variable, value] = pair.kind === 'list' && pair.items.length === 2 ? pair.items : [];
      if (variable?.kind !== 'symbol') return fail('malformed', pair, ':bind', ':bind ((?x VALUE) …)');
      if (!template.mentions.includes(variable.value)) remarks.say('unused-binding', variable, variable.value, name);
      matches.set(variable.value, this.expression(value!));
    }
    const body = substitute(template.body, matches, budget);
    // Its parts are shared, so it was cheap to make, but it will be walked in full.
    budget.spend(sizeOf(body) >> 1);
    return { body, cites: [name] };
  }

  private reference(form: Form): string {
    const name = this.checker.modules.resolve(nameIn(form) ?? malformed(this.head, form), this.module);
    this.skipIfFailed(name);
    return name;
  }

  private definedName(form: Form): string {
    const name = this.reference(form);
    return this.checker.system.first(name) ? name : fail('unknown-name', form, name);
  }

  private skipIfFailed(name: string): void {
    const cause = this.checker.failureBehind(name);
    if (cause !== undefined) fail('skipped', this.nameRange, cause);
  }

  /** `local` gathers the names that a `let` in it binds. */
  private checkFormula(formula: Value, local: Set<string>): void {
    const { system } = this.checker;
    if (formula instanceof List) {
      const pairs = isCallOf(formula, 'let') && formula.items[1] instanceof List ? formula.items[1].items : [];
      for (const pair of pairs) if (pair instanceof List) local.add(textOf(pair.items[0]) ?? '');
      for (const item of formula.items) this.checkFormula(item, local);
    } else if (formula instanceof Name && !formula.isVariable && !/^\p{L}$/u.test(formula.text)) {
      const { text, form } = formula;
      const kind = system.first(text)?.kind;
      if (kind === 'fact' || kind === 'term') return;
      if ([local, specialForms, system.operators, system.equated].some((names) => names.has(text))) return;
      fail(kind ? 'theorem-in-axiom' : 'unknown-name', form, text);
    }
  }

  private checkSplats(pattern: Value | undefined): void {
    if (!(pattern instanceof List)) return;
    for (const [at, item] of pattern.items.entries()) {
      const isMisplaced = item instanceof Name && item.isSplat && at < pattern.items.length - 1;
      if (isMisplaced) this.checker.remarks.say('misplaced-splat', item.form ?? this.nameRange, item.text);
      this.checkSplats(item);
    }
  }

  private withUsingFix(failure: Failure): Failure {
    const { finding, subject = '' } = failure;
    if (finding.code !== 'out-of-scope') return failure;
    const using = this.keywords.get(':using');
    const last = itemsOf(using).at(-1);
    const edits = !using
      ? [insertAt(this.form.items.at(-1)!.to, ` :using (${subject})`)]
      : using.kind === 'list'
        ? [last ? insertAt(last.to, ` ${subject}`) : insertAt(using.from + 1, subject)]
        : [insertAt(using.from, '('), insertAt(using.to, ` ${subject})`)];
    const { from, to } = isWithin(finding, this.form) ? finding : this.nameRange;
    return new Failure(addFix({ ...finding, from, to }, fixTitles.addToUsing(subject), ...edits), subject);
  }
}
