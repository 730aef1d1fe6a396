import type { Range } from '../base/diagnostic.ts';
import { isObject, own, type Json } from '../base/json.ts';
import { refuse } from '../base/reporter.ts';
import { excerpt } from '../base/source.ts';
import type { ArithmeticOperator, Expression, ExpressionOf } from '../syntax/ast.ts';
import { describeKinds, kindOf, type Kind } from '../types/kinds.ts';
import { describeValue } from '../types/print.ts';
import { mayBeRounded } from '../base/numbers.ts';
import { Allowance } from './allowance.ts';
import { parameterAt, RegexArgument, takesCount, usageOf, type Builtin, type Callback } from './builtin.ts';
import { functions } from './functions.ts';
import { methods, regexMethods } from './methods.ts';
import type { RegexEngine } from './regex.ts';
import { Names } from './scope.ts';
import { searchAt, searchFunction, type Search } from './search.ts';
import { equal } from './values.ts';

/** Stands for an input that has no value yet, and for all that is worked out from one. */
export const unknown = Symbol('unknown');

export type Values = Names<Json | typeof unknown>;

/** Looks a name up, and gives nothing for one that has no value yet. */
export function knownValue(values: Values): (name: string) => Json | undefined {
  return (name) => {
    const value = values.get(name);
    return value === unknown ? undefined : value;
  };
}

const arithmetic: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
};

/** Interprets checked expressions. All that one evaluator does comes out of one allowance. */
export class Evaluator {
  readonly allowance = new Allowance();
  private readonly regexes = new Map<Expression, RegexArgument>();
  private readonly searched = new Set<string>();

  constructor(
    private readonly source: string,
    private readonly regexEngine: RegexEngine | undefined,
  ) {}

  /** Throws a `Refusal` if the expression fails or passes a limit. */
  evaluate(expression: Expression, values: Values): Json | typeof unknown {
    try {
      return this.value(expression, values);
    } catch (thrown) {
      if (thrown === unknown) return unknown;
      throw thrown;
    }
  }

  private value(node: Expression, values: Values): Json {
    this.allowance.at = node;
    this.allowance.spend(1);
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'name': {
        const value = values.get(node.name);
        if (value === unknown || value === undefined) throw unknown;
        return value;
      }
      case 'list':
        return node.items.map((item) => this.value(item, values));
      case 'object':
        return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, this.value(value, values)]));
      case 'member':
      case 'index': {
        const object = this.receiver(node, values);
        if (object === null) return null;
        return this.part(object, node.kind === 'member' ? node.property.text : this.value(node.index, values), node);
      }
      case 'call':
        return this.call(node, values);
      case 'unary':
        return node.operator === '!' ? !this.value(node.operand, values) : 0 - this.number(node.operand, values);
      case 'binary':
        return this.binary(node, values);
      case 'conditional':
        return this.value(this.value(node.test, values) ? node.then : node.otherwise, values);
      case 'regex':
        return refuse('misplaced-regex', node);
      case 'arrow':
        return refuse('misplaced-arrow', node);
    }
  }

  private written({ from, to }: Range): string {
    return `\`${excerpt(this.source.slice(from, to))}\``;
  }

  private expect(value: Json, kinds: Kind[], node: Expression): void {
    if (kinds.includes(kindOf(value))) return;
    if (value === null) refuse('null-value', node, this.written(node));
    refuse(
      'wrong-type',
      node,
      this.written(node),
      describeKinds(kinds) || 'a regular expression',
      describeValue(value),
    );
  }

  private number(node: Expression, values: Values): number {
    const value = this.value(node, values);
    this.expect(value, ['number'], node);
    return value as number;
  }

  private receiver({ object, safe }: ExpressionOf<'member' | 'index'>, values: Values): Json {
    const value = this.value(object, values);
    return value === null && !safe ? refuse('null-value', object, this.written(object)) : value;
  }

  private part(object: Json, key: Json, node: Expression): Json {
    if (isObject(object) && (typeof key === 'string' || typeof key === 'number'))
      return own(object, String(key)) ?? null;
    if (typeof object === 'string' || Array.isArray(object)) {
      if (key === 'length') return object.length;
      if (typeof key === 'number') return object[key] ?? null;
    }
    return refuse('no-fields', node, typeof key === 'string' ? key : describeValue(key), describeValue(object));
  }

  private binary(node: ExpressionOf<'binary'>, values: Values): Json {
    const { operator } = node;
    const left = this.value(node.left, values);
    if (operator === '&&') return left && this.value(node.right, values);
    if (operator === '||') return left || this.value(node.right, values);
    if (operator === '??') return left ?? this.value(node.right, values);
    const right = this.value(node.right, values);
    this.allowance.at = node;
    if (operator === '==' || operator === '!=') return equal(left, right, this.allowance) === (operator === '==');

    if (operator === '<' || operator === '<=' || operator === '>' || operator === '>=') {
      // What is absent is neither more nor less than anything.
      if (left === null || right === null) return false;
      this.expect(left, ['number', 'string'], node.left);
      this.expect(right, [kindOf(left)], node.right);
      if (typeof left === 'string') this.allowance.spendOnText(left.length);
      return operator === '<'
        ? left < right
        : operator === '<='
          ? left <= right
          : operator === '>'
            ? left > right
            : left >= right;
    }

    const joinsText = operator === '+' && (typeof left === 'string' || typeof right === 'string');
    const kinds: Kind[] = joinsText ? ['string', 'number', 'bool'] : ['number'];
    this.expect(left, kinds, node.left);
    this.expect(right, kinds, node.right);
    return this.checked(
      joinsText ? String(left) + String(right) : arithmetic[operator](left as number, right as number),
      node,
    );
  }

  /** Holds a result that was just made to the limits, and to what JSON can say. */
  private checked(result: Json, node: Expression): Json {
    this.allowance.at = node;
    if (typeof result === 'string') this.allowance.spendOnText(result.length);
    if (typeof result !== 'number') return result;
    if (!Number.isFinite(result)) return refuse('not-a-number', node);
    // A quotient is not expected to be exact.
    const isQuotient = node.kind === 'binary' && node.operator === '/';
    return mayBeRounded(result) && !isQuotient ? refuse('too-many-digits', node) : result;
  }

  private call(node: ExpressionOf<'call'>, values: Values): Json {
    const { callee } = node;
    if (callee.kind === 'name') {
      const builtin = own(functions, callee.name);
      return this.invoke(
        callee.name,
        builtin,
        builtin === searchFunction ? this.search(node, values) : null,
        node,
        values,
      );
    }
    if (callee.kind !== 'member') return refuse('not-callable', callee);
    const name = callee.property.text;
    if (callee.object.kind === 'regex')
      return this.invoke(name, own(regexMethods, name), this.regex(callee.object), node, values);
    const receiver = this.receiver(callee, values);
    if (receiver === null) return null;
    const method =
      own(methods[kindOf(receiver)], name) ?? refuse('unknown-method', callee.property, name, describeValue(receiver));
    return this.invoke(name, method, receiver, node, values);
  }

  private invoke(
    name: string,
    builtin: Builtin | undefined,
    receiver: Json | RegexArgument | Search,
    node: ExpressionOf<'call'>,
    values: Values,
  ): Json {
    if (!builtin) return refuse('not-callable', node.callee);
    if (!takesCount(builtin, node.args.length))
      refuse('argument-count', node, usageOf(name, builtin), node.args.length);
    const args = node.args.map((argument, index) => {
      const { arrow, regex, kinds } = parameterAt(builtin, index)!;
      if (arrow)
        return argument.kind === 'arrow' ? this.callback(argument, values) : refuse('needs-arrow', argument, name);
      if (regex && argument.kind === 'regex') return this.regex(argument);
      const value = this.value(argument, values);
      if (kinds) this.expect(value, kinds, argument);
      // A search pays for its own texts, which may be longer than a prompt.
      if (typeof value === 'string' && builtin !== searchFunction) this.allowance.spendOnText(value.length);
      return value;
    });
    this.allowance.at = node;
    if (typeof receiver === 'string') this.allowance.spendOnText(receiver.length);
    return this.checked(builtin.run(this.allowance, receiver as never, ...(args as never[])), node);
  }

  private search({ args }: ExpressionOf<'call'>, { sources }: Values): Search {
    if (!sources?.engine) throw unknown;
    return searchAt(args[0]!, sources, this.allowance, this.searched);
  }

  private callback({ parameters, body }: ExpressionOf<'arrow'>, outer: Values): Callback {
    const values: Values = new Names(outer);
    return (...args) => {
      parameters.forEach(({ text }, index) => values.set(text, args[index] ?? null));
      return this.value(body, values);
    };
  }

  private regex(node: ExpressionOf<'regex'>): RegexArgument {
    let regex = this.regexes.get(node);
    if (!regex) {
      if (!this.regexEngine) throw unknown;
      const pattern = this.regexEngine(node.pattern, node.flags);
      if (typeof pattern === 'string') refuse('bad-regex', node, pattern);
      this.regexes.set(node, (regex = new RegexArgument(pattern, node.flags.includes('g'))));
    }
    return regex;
  }
}
