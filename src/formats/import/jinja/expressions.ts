// Jinja's expressions, as ours.

import { own } from '../../../core/base/json.ts';
import { constantOf, nothing, stringOf, tight, type Value } from '../template/nodes.ts';
import { giveUp } from '../template/typing.ts';
import { filters, methods, type Filter } from './filters.ts';
import type { Operations } from '../template/operations.ts';
import { callOf, inOrder, nameOf, type Expression, type Of } from './parse.ts';

/** What the names of a template mean at one place in it. */
export interface Context {
  named(name: string): Value;
  /** A field of `loop`, within a loop. */
  loop?(field: string): Value;
  /** The text of a macro's call, if there is such a macro. */
  call(node: Of<'CallExpression'>): Value | undefined;
}

const longestSpelledRange = 20;

export class Expressions {
  constructor(
    private readonly on: Operations,
    private readonly context: Context,
  ) {}

  /** As a condition, where only its truth matters. */
  test(node: Expression): Value {
    if (node.type !== 'BinaryExpression' || !/^(and|or)$/.test(node.operator.value))
      return this.on.truth(this.value(node));
    const isBoth = node.operator.value === 'and';
    const [left, right] = [node.left, node.right].map((side) => {
      const test = this.test(side);
      const isComparison = !/\?[ ?]|\|\|/.test(test.code);
      return isComparison ? test.code : tight(test);
    });
    return { ...this.on.loose(`${left} ${isBoth ? '&&' : '||'} ${right}`), type: { kind: 'bool' } };
  }

  private condition(node: Expression): Value {
    return { ...this.test(node), type: { kind: 'bool' }, input: undefined };
  }

  value(node: Expression): Value {
    const { on } = this;
    switch (node.type) {
      case 'Identifier':
        if (/^([Tt]rue|[Ff]alse)$/.test(node.value)) return constantOf(/^t/i.test(node.value));
        if (node.value === 'loop' && this.context.loop) giveUp('uses `loop` as a value');
        return /^([Nn]one|null)$/.test(node.value) ? nothing : this.context.named(node.value);
      case 'StringLiteral':
        return constantOf(node.value);
      case 'FloatLiteral':
      case 'IntegerLiteral':
        if (node.type === 'FloatLiteral') on.tellOfFractions();
        return { ...on.of(String(node.value)), constant: node.value };
      case 'ArrayLiteral':
      case 'TupleLiteral':
        return on.of(`[${node.value.map((item) => this.value(item).code).join(', ')}]`);
      case 'ObjectLiteral':
        return on.of(
          `({ ${[...node.value].map(([key, item]) => `${this.key(key)}: ${this.value(item).code}`).join(', ')} })`,
        );
      case 'MemberExpression':
        return this.member(node);
      case 'CallExpression':
        return this.call(node);
      case 'UnaryExpression':
        if (node.operator.value === 'not') return on.not(this.condition(node.argument));
        return on.loose(`${node.operator.value === '-' ? '-' : ''}${on.number(this.value(node.argument))}`);
      case 'BinaryExpression':
        return this.binary(node);
      case 'FilterExpression':
        return this.filtered(this.value(node.operand), node.filter);
      case 'TestExpression': {
        const test = on.test(node.test.value, this.value(node.operand));
        return node.negate ? on.not(test) : test;
      }
      case 'SelectExpression':
        return on.choice(this.condition(node.test), this.value(node.lhs), nothing);
      case 'Ternary':
        return this.choice(node);
      default:
        return giveUp('has no counterpart here');
    }
  }

  filtered(value: Value, filter: Expression): Value {
    const { name, args } = callOf(filter);
    return this.apply(
      own(filters, name) ?? giveUp(`has the filter \`${name}\`, which has no counterpart here`),
      value,
      args,
    );
  }

  private apply({ parameters = [], write }: Filter, value: Value, args: readonly Expression[]): Value {
    const written = write(
      this.on,
      value,
      ...inOrder(args, parameters).map((argument) => argument && this.value(argument)),
    );
    return typeof written === 'string' ? this.on.of(written) : written;
  }

  private choice({ condition, trueExpr, falseExpr }: Of<'Ternary'>): Value {
    const [test, then, otherwise] = [this.condition(condition), this.value(trueExpr), this.value(falseExpr)];
    if (otherwise.type.kind === 'string') this.on.reading.use(then, 'text');
    if (then.type.kind === 'string') this.on.reading.use(otherwise, 'text');
    return this.on.choice(test, then, otherwise);
  }

  private key(node: Expression): string {
    const isText = node.type === 'StringLiteral' || (node.type === 'Identifier' && !this.on.isPython);
    return isText ? stringOf(node.value) : giveUp('has a key that is not text');
  }

  private binary({ operator, left, right }: Of<'BinaryExpression'>): Value {
    // `a < b < c`. The tree has no brackets, so `(a < b) == c` is told from such a chain by its operators.
    const kind = (word: string): number => [/^[<>]/, /^==$/].findIndex((pattern) => pattern.test(word));
    if (
      left.type === 'BinaryExpression' &&
      kind(operator.value) >= 0 &&
      kind(operator.value) === kind(left.operator.value)
    )
      return this.on.binary(
        'and',
        this.value(left),
        this.binary({ type: 'BinaryExpression', operator, left: left.right, right }),
      );
    if (operator.value === '%' && left.type === 'StringLiteral')
      return this.apply(filters.format!, this.value(left), right.type === 'TupleLiteral' ? right.value : [right]);
    return this.on.binary(operator.value, this.value(left), this.value(right));
  }

  private member({ object, property, computed }: Of<'MemberExpression'>): Value {
    const { on, context } = this;
    const key = computed ? undefined : nameOf(property);
    if (key && context.loop && nameOf(object) === 'loop') return context.loop(key);
    const whole = this.value(object);
    if (key) return on.field(whole, key);
    if (property.type !== 'SliceExpression') return on.item(whole, this.value(property));
    const [start, stop, step] = [property.start, property.stop, property.step].map(
      (bound) => bound && on.number(this.value(bound)),
    );
    if (step)
      return /^\(?-1\)?$/.test(step) && !start && !stop
        ? this.apply(filters.reverse!, whole, [])
        : giveUp('slices with a step');
    const bounds = [start ?? '0', ...(stop ? [stop] : [])].map((bound) => bound.replace(/^\((-\w+)\)$/, '$1'));
    return on.of(`${tight(whole)}${whole.mayLack ? '?' : ''}.slice(${bounds.join(', ')})`, whole.mayLack);
  }

  private call(node: Of<'CallExpression'>): Value {
    const { callee, args } = node;
    const text = this.context.call(node);
    if (text) return text;
    if (nameOf(callee) === 'range') return this.range(args.map((argument) => this.value(argument)));
    const isMethod = callee.type === 'MemberExpression' && !callee.computed;
    const name = nameOf(isMethod ? callee.property : callee) ?? '';
    const method = isMethod && own(methods, name);
    return method
      ? this.apply(method, this.value(callee.object), args)
      : giveUp(`calls \`${name}\`, which has no counterpart here`);
  }

  private range(bounds: Value[]): Value {
    const { on } = this;
    if (bounds.length < 1 || bounds.length > 2) giveUp('has a range with a step');
    const [from, to] = (bounds.length > 1 ? bounds : [constantOf(0), ...bounds]) as [Value, Value];
    const length = Number(to.constant) - Number(from.constant);
    if (length <= longestSpelledRange)
      return on.of(`[${Array.from({ length }, (_, index) => Number(from.constant) + index).join(', ')}]`);
    const [less, plus] = from.constant === 0 ? ['', ''] : [` - ${on.number(from)}`, ` + ${on.number(from)}`];
    return on.of(`" ".repeat(max(0, ${on.number(to)}${less})).split("").map((one, each) => each${plus})`);
  }
}
