// What Python and Jinja do with values, as expressions. Nunjucks differs in what is true, and in how it prints.

import type { Tell } from './notes.ts';
import { constantOf, negation, nothing, stringOf, tight, type Value } from './nodes.ts';
import type { Reading } from './reading.ts';
import { giveUp, isScalar, kindOf } from './typing.ts';
import { member } from '../write.ts';

export type Dialect = 'Jinja' | 'Nunjucks' | 'Python';

export class Operations {
  constructor(
    readonly reading: Reading,
    readonly dialect: Dialect,
    /** For what is said once of a whole file. */
    readonly tell: Tell,
  ) {}

  get isPython(): boolean {
    return this.dialect !== 'Nunjucks';
  }

  of(code: string, mayLack = false): Value {
    return this.reading.typing.value(code, { mayLack });
  }

  loose(code: string, mayLack = false): Value {
    return this.reading.typing.value(code, { isLoose: true, mayLack });
  }

  /** Ready to be printed. */
  printed(value: Value): Value {
    const kind = kindOf(this.reading.use(value, 'text'));
    if (kind === 'bool' && this.isPython) {
      const word = `${tight(value)} ? "True" : "False"`;
      return this.loose(value.mayLack ? `${tight(value)} == null ? "" : ${word}` : word);
    }
    if (kind === 'list' && !this.isPython) return this.of(`${this.list(value)}.join(",")`);
    if (!isScalar(value))
      this.tell(
        `A value that is not text or a number is printed as Parlance prints it, and not as ${this.dialect} does.`,
      );
    return value;
  }

  /** Code for a value as text. */
  text(value: Value): string {
    const printed = this.printed(value);
    return printed.type.kind === 'string' && !printed.mayLack ? tight(printed) : `string(${printed.code})`;
  }

  /** Code for a list, which is empty if it was not given. */
  list(value: Value): string {
    if (kindOf(value) === 'string') giveUp('goes through the letters of a text');
    this.reading.use(value, 'list');
    return value.mayLack ? `(${value.code} ?? [])` : tight(value);
  }

  /** Gives up on what no loop can go through. */
  requireList(value: Value): void {
    this.of(`${this.list(value)}.join("")`);
  }

  number(value: Value): string {
    return tight(this.reading.use(value, 'number'));
  }

  /** In Python an empty list or object is false. */
  truth(value: Value): Value {
    const kind = kindOf(this.reading.use(value, 'truth'));
    const code = tight(value);
    if (value === nothing) return constantOf(false);
    if (!this.isPython) return kind === 'list' ? this.loose(`${code} != null`) : value;
    if (kind === 'list') return this.of(`${code}${value.mayLack ? '?' : ''}.length`, value.mayLack);
    if (kind === 'object') return this.of(`keys(${code} ?? ({})).length`);
    return isScalar(value) ? value : this.loose(`${code} && ${code} != {} && ${code} != []`);
  }

  not(value: Value): Value {
    const test = this.truth(value);
    return /[?|]/.test(test.code) ? this.of(`!${tight(test)}`) : negation(test);
  }

  choice(test: Value, then: Value, otherwise: Value): Value {
    return this.loose(
      `${tight(this.truth(test))} ? ${tight(then)} : ${otherwise.code}`,
      then.mayLack || otherwise.mayLack,
    );
  }

  /** A value that is passed on, or else another in its place, is likely of that one's kind. */
  standsFor(value: Value, other: Value): void {
    const read = this.reading.again(value);
    if (kindOf(other) === 'string') this.reading.use(read, 'text');
  }

  /** `a or b`, as a value. */
  either(first: Value, second: Value): Value {
    this.standsFor(first, second);
    const test = this.truth(first);
    return test === first
      ? this.loose(`${tight(first)} || ${tight(second)}`, second.mayLack)
      : this.choice(first, first, second);
  }

  field(object: Value, key: string): Value {
    const access = member('', key).startsWith('.') ? `.${key}` : `[${stringOf(key)}]`;
    // Python refuses a field of what is not there, and so does Parlance.
    const isSafe = object.mayLack && (!this.isPython || !!object.input);
    return this.of(tight(object) + (isSafe ? access.replace(/^\.?/, '?.') : access), true);
  }

  item(object: Value, key: Value): Value {
    if (typeof key.constant === 'string') return this.field(object, key.constant);
    const start = tight(object) + (object.mayLack ? '?.' : '');
    if (!this.isPython || !key.code.startsWith('-')) return this.of(`${start}[${key.code}]`, true);
    return this.of(`${start}${object.mayLack ? '' : '.'}at(${key.code})`, true);
  }

  /** No expression asks for a value's type, but its JSON shows it. */
  startsAs(value: Value, mark: string): string {
    return `json(${value.code}).startsWith(${stringOf(mark)})`;
  }

  contains(whole: Value, part: Value): Value {
    const kind = kindOf(whole);
    const isKey = `keys(${whole.code}).includes(${part.code})`;
    const isPart = `${tight(whole)}${whole.mayLack ? '?' : ''}.includes(${part.code})${whole.mayLack ? ' == true' : ''}`;
    if (kind === 'object') return this.of(isKey);
    if (kind) return whole.mayLack ? this.loose(isPart) : this.of(isPart);
    return this.loose(`${this.startsAs(whole, '{')} ? ${isKey} : ${isPart}`);
  }

  test(name: string, value: Value): Value {
    const code = tight(value);
    if (/^(defined|undefined|none|null)$/.test(name)) {
      this.reading.use(value, 'test');
      this.tell('Parlance does not tell a value that is not given from one that is `none`.');
      return this.loose(`${code} ${name === 'defined' ? '!=' : '=='} null`);
    }
    if (name === 'odd' || name === 'even')
      return this.loose(`${this.number(value)} % 2 ${name === 'odd' ? '!=' : '=='} 0`);
    if (name === 'true' || name === 'false') return this.loose(`${code} == ${name}`);
    if (name === 'string' || name === 'mapping') return this.of(this.startsAs(value, name === 'string' ? '"' : '{'));
    if (name === 'iterable' || name === 'sequence') return this.of(`/^["[{]/.test(json(${value.code}))`);
    if (name === 'number') return this.of(`/^[-\\d]/.test(json(${value.code}))`);
    return giveUp(`has the test \`${name}\`, which has no counterpart here`);
  }

  binary(operator: string, left: Value, right: Value): Value {
    if (operator === 'in') return this.contains(right, left);
    if (operator === 'not in') return this.not(this.contains(right, left));
    if (operator === '~') return this.loose(`${this.text(left)} + ${this.text(right)}`);
    if (operator === 'or') return this.either(left, right);
    if (operator === 'and')
      return kindOf(left) === 'bool'
        ? this.loose(`${tight(left)} && ${tight(right)}`, left.mayLack || right.mayLack)
        : this.choice(left, right, this.reading.again(left));
    const kinds = [kindOf(left), kindOf(right)];
    if (/^[!=<>+]/.test(operator)) {
      if (operator === '+' && kinds.includes('list')) return this.of(`${this.list(left)}.concat(${this.list(right)})`);
      const use = kinds.includes('string') ? 'text' : kinds.includes('number') ? 'number' : undefined;
      for (const side of use ? [left, right] : []) this.reading.use(side, use!);
      return this.loose(`${tight(left)} ${operator} ${tight(right)}`);
    }
    if (operator === '*' && kinds[0] === 'string') return this.of(`${tight(left)}.repeat(${this.number(right)})`);
    const [first, second] = [this.number(left), this.number(right)];
    if (operator === '/') this.tellOfFractions();
    // Python's remainder has the sign of the divisor.
    if (operator === '%' && this.isPython && !left.isCount)
      return this.loose(`(${first} % ${second} + ${second}) % ${second}`);
    return operator === '//' ? this.of(`floor(${first} / ${second})`) : this.loose(`${first} ${operator} ${second}`);
  }

  /** Code for a number as text, with so many decimals. */
  fixed(number: string, decimals: string): string {
    this.tell('Python rounds an exact half to the even digit, and Parlance rounds it up.');
    return `(${number}).toFixed(${Number(decimals)})`.replace(/^\(([\p{L}_][\w.]*)\)/u, '$1');
  }

  tellOfFractions(): void {
    if (this.isPython) this.tell('Python writes a fraction that is whole as `2.0`, and Parlance as `2`.');
  }
}
