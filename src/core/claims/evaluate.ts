import type { Budget } from './budget.ts';
import { attempt, fail, Failure, isRefusal } from './failure.ts';
import { claimLimits } from './limits.ts';
import { everything, type Outcome, type Source } from './memo.ts';
import { connectives, eachPair } from './operators.ts';
import { Rewriter, type Rule, type Bucket } from './rules.ts';
import type { Scope } from './scope.ts';
import type { System } from './system.ts';
import { equal, isCallOf, isTruthy, List, Name, Operator, same, sizeOf, type Value } from './value.ts';
import { isDirective, specialForms, usageOf } from './words.ts';

/** Stands for the result of a name that is being worked out. */
const underWay = Symbol('under way');

type Results = Map<string, Value | Failure | typeof underWay>;

/** A name bound by `let`, or supposed by a diff. It also counts inside the terms that are used under it. */
export class Binding {
  /** Of the names that were worked out under it. */
  readonly results: Results = new Map();

  constructor(
    readonly name: string,
    readonly value: Value,
    readonly outer?: Binding,
  ) {}
}

/** What holds throughout the evaluation of one directive, or of one name's body. */
interface Frame {
  rewriter: Rewriter;
  /** Only in a derivation. */
  scope?: Scope;
  /** Only for a name: the other names that it has read. */
  read?: Set<Source>;
  /** The first stuck list that was taken for true. */
  assumed?: Value;
}

/** Thrown where names are nested too deep for the stack: this one is worked out first, and then the others again. */
class Detour {
  constructor(
    readonly name: string,
    readonly supposed: Binding | undefined,
  ) {}
}

const detourDepth = 100;

/** Told of a rule that did not finish, with what it began on and whether that was growing. */
export type OnUnfinished = (rule: Rule, start: Value, isGrowing: boolean) => void;

export class Evaluator {
  /** While more rules may come, each value notes the buckets that it looked at. */
  expectsRules = true;

  private readonly open: Results = new Map();
  /** The depth at which the innermost name began, since each has the whole limit to itself. */
  private base = 0;
  private supposed?: Binding;

  constructor(
    private readonly system: System,
    private readonly budget: Budget,
    private readonly onUnfinished: OnUnfinished,
  ) {}

  /** With a scope, as a derivation. `assumed` is a stuck list that was taken for true on the way. */
  run(expression: Value, scope?: Scope): { value: Value; assumed?: Value } {
    const allows = scope && ((rule: Rule) => scope(rule.name));
    const frame: Frame = { rewriter: new Rewriter(this.system.rules, this.budget, { allows }), scope };
    const value = this.evaluate(expression, undefined, frame, 0);
    return { value, assumed: frame.assumed };
  }

  /** What a name evaluates to with every rule, or would with a name supposed to have another value. */
  valueOf(name: string, supposed?: Binding): Value | Failure {
    const outer = this.supposed;
    this.supposed = supposed;
    const frame = { rewriter: new Rewriter(this.system.rules, this.budget, {}) };
    const result = attempt(() => this.budget.apart(() => this.lookUp(new Name(name), supposed, frame, 0)));
    this.supposed = outer;
    return result;
  }

  private evaluate(start: Value, outer: Binding | undefined, frame: Frame, depth: number): Value {
    if (depth - (frame.read ? this.base : 0) > claimLimits.depth) fail('evaluation-too-deep', undefined);
    let binding = outer;
    // What is last to be evaluated goes round this loop, and so takes no room on the stack.
    for (let expression = start; ;) {
      this.budget.spend();
      if (expression instanceof Name) return this.lookUp(expression, binding, frame, depth);
      if (!(expression instanceof List)) return expression;
      const { items } = expression;
      const [first] = items;
      if (first === undefined) return null;

      const special = first instanceof Name ? specialForms.get(first.text) : undefined;
      if (special) {
        if (items.length !== special.length) fail('malformed', expression.form, special.name, usageOf(special.name));
        if (special.name === 'quote') return items[1]!;
        if (special.name === 'let') binding = this.bind(expression, binding, frame, depth + 1);
        const isMet = special.name === 'if' && this.test(this.evaluate(items[1]!, binding, frame, depth + 1), frame);
        expression = isMet ? items[2]! : items.at(-1)!;
        continue;
      }

      const head = this.evaluate(first, binding, frame, depth + 1);
      const call = [head];
      for (let at = 1; at < items.length; at++) {
        const isEager = head instanceof Operator || isCallOf(items[at], 'strict');
        call.push(isEager ? this.evaluate(items[at]!, binding, frame, depth + 1) : items[at]!);
      }
      if (head instanceof Operator) return this.apply(head, call.slice(1), expression, frame);

      const rewritten = this.rewriteCall(new List([...call]), frame);
      if (rewritten !== undefined) {
        expression = rewritten;
        continue;
      }
      for (let at = 1; at < items.length; at++) {
        if (!isCallOf(items[at], 'strict')) call[at] = this.evaluate(items[at]!, binding, frame, depth + 1);
      }
      return Object.assign(new List(call), { isStuck: true });
    }
  }

  private test(value: Value, frame: Frame): boolean {
    if (value instanceof List && value.isStuck) frame.assumed ??= value;
    return isTruthy(value);
  }

  private bind(
    { items: [, pairs], form }: List,
    outer: Binding | undefined,
    frame: Frame,
    depth: number,
  ): typeof outer {
    let binding = outer;
    for (const pair of pairs instanceof List ? pairs.items : [null]) {
      const [name, expression] = pair instanceof List && pair.items.length === 2 ? pair.items : [];
      if (!(name instanceof Name)) fail('malformed', form, 'let', usageOf('let'));
      binding = new Binding(name.text, this.evaluate(expression!, binding, frame, depth), binding);
    }
    return binding;
  }

  private apply(operator: Operator, args: Value[], { form }: List, frame: Frame): Value {
    if (operator.effect === 'changes' && (frame.read || frame.scope)) fail('effect-in-claim', form, operator.name);
    if (operator.effect === 'reads') frame.read?.add(everything);
    if (connectives.has(operator.name)) for (const value of args) this.test(value, frame);
    // A term is worked out once however often it is used, so what it printed would mean nothing.
    if (operator.name === 'print' && frame.read) return true;
    const result = operator.apply(args, this.budget, form);
    return operator.name === '=' && !result ? eachPair(args, (a, b) => this.rewriteAlike(a, b, frame)) : result;
  }

  private rewriteAlike(a: Value, b: Value, { rewriter }: Frame): boolean {
    const { budget } = this;
    if (!(a instanceof List || b instanceof List)) return equal(a, b, budget);
    const [left, right] = [rewriter.rewrite(a), rewriter.rewrite(b)];
    return equal(left, right, budget) || equal(left, b, budget) || equal(a, right, budget) || equal(a, b, budget);
  }

  /** Undefined if the rules leave the call with the head that it had. */
  private rewriteCall(call: List, { rewriter }: Frame): Value | undefined {
    this.budget.spend(call.items.length);
    const result = rewriter.rewrite(call);
    const head = result instanceof List && result.items.length ? result.items[0]! : result;
    if (!same(head, call.items[0]!, this.budget)) return result;
    if (rewriter.unfinished) this.onUnfinished(rewriter.unfinished, call, sizeOf(result) > call.size);
    return undefined;
  }

  private lookUp(name: Name, innermost: Binding | undefined, frame: Frame, depth: number): Value {
    const { system } = this;
    const { text, form } = name;
    for (let binding = innermost; binding; binding = binding.outer) {
      this.budget.spend();
      if (binding.name === text) return binding.value;
    }
    frame.read?.add(text);
    const { scope } = frame;
    const equated = scope ? undefined : system.equated.get(text);
    if (equated !== undefined) return equated;
    const definition = system.first(text);
    const operator = system.operators.get(text);
    const isHidden = definition && scope && !scope(text);
    if (operator && (definition?.kind !== 'fact' || isHidden)) return operator;

    if (!definition) {
      if (isDirective(text)) fail('misplaced-directive', form, text);
      fail(name.isVariable ? 'unbound-variable' : 'unknown-name', form, text);
    }
    if (definition.kind === 'axiom') fail('axiom-has-no-value', form, text);
    if (isHidden) fail('out-of-scope', form, text);
    if (definition.body === undefined) return name;
    if (definition.kind === 'fact') return definition.body;

    // A derivation sees each name as it is outside, whatever the derivation itself binds.
    const result = this.resultOf(name, scope ? undefined : innermost, frame, depth);
    if (!(result instanceof Failure)) return result;
    if (scope && definition.kind === 'term' && !isRefusal(result)) return name;
    throw result;
  }

  private resultOf({ text, form }: Name, binding: Binding | undefined, frame: Frame, depth: number): Value | Failure {
    const outcome = this.system.memo.get(text);
    if (outcome && this.holdsUnder(outcome, binding)) return outcome.result;
    const known = (binding?.results ?? this.open).get(text);
    if (known === underWay) fail('circular-definition', form, text);
    if (known !== undefined) return known;

    const isLasting = binding === undefined || binding === this.supposed;
    if (frame.read && depth > detourDepth) {
      if (isLasting) throw new Detour(text, binding);
      // A `let` is gone after a detour, but the name's own value may well hold under it.
      if (!outcome && !this.open.has(text)) throw new Detour(text, undefined);
    }
    if (isLasting) return frame.read ? this.workOut(text, binding, depth + 1) : this.workOutInTurn(text, binding);

    binding.results.set(text, underWay);
    const value = this.evaluate(this.system.first(text)!.body!, binding, frame, depth + 1);
    binding.results.set(text, value);
    return value;
  }

  private holdsUnder(outcome: Outcome, innermost: Binding | undefined): boolean {
    for (let binding = innermost; binding; binding = binding.outer) {
      if (!this.system.memo.isIndependent(outcome, binding.name)) return false;
    }
    return true;
  }

  /** Takes the detours, so that a chain of any length needs little of the stack. */
  private workOutInTurn(name: string, supposed: Binding | undefined): Value | Failure {
    for (const waiting = [new Detour(name, supposed)]; ;) {
      const next = waiting.at(-1)!;
      try {
        const result = this.workOut(next.name, next.supposed, 0);
        waiting.pop();
        if (!waiting.length) return result;
      } catch (thrown) {
        if (!(thrown instanceof Detour)) throw thrown;
        (next.supposed?.results ?? this.open).set(next.name, underWay);
        waiting.push(thrown);
      }
    }
  }

  private workOut(name: string, supposed: Binding | undefined, depth: number): Value | Failure {
    const { system, budget, base } = this;
    const results = supposed?.results ?? this.open;
    const read = new Set<Source>();
    const rewriter = new Rewriter(system.rules, budget, {
      read: this.expectsRules ? (read as Set<Bucket>) : undefined,
    });
    let result: Value | Failure;
    results.set(name, underWay);
    this.base = depth;
    try {
      const body = system.first(name)!.body!;
      result = attempt(() => budget.apart(() => this.evaluate(body, supposed, { rewriter, read }, depth)));
    } finally {
      this.base = base;
      results.delete(name);
    }
    if (result instanceof Failure) result.owner ??= name;
    const axioms = [...rewriter.applied].flatMap((rule) => (rule.isAxiom ? rule.name : []));
    if (supposed) results.set(name, result);
    else system.memo.keep(name, result, axioms, read);
    return result;
  }
}
