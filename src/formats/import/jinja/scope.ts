// What `{% set %}` and loops give names to. A name that is set for the whole template becomes a `@var`. Any other is
// replaced by its expression, since a `@var` cannot change and ends with its block.

import type { Value } from '../template/nodes.ts';
import type { Reading } from '../template/reading.ts';

export class Scope {
  readonly top: Scope;
  /** Gives a field of `loop`. */
  loop?: (field: string) => Value;
  private outsideLoop?: Scope;
  private readonly own = new Map<string, () => Value>();

  constructor(
    private readonly reading: Reading,
    private readonly outer?: Scope,
  ) {
    this.top = outer?.top ?? this;
    this.loop = outer?.loop;
    this.outsideLoop = outer?.outsideLoop;
  }

  within(): Scope {
    return new Scope(this.reading, this);
  }

  enterLoop(loop: Scope['loop']): void {
    [this.loop, this.outsideLoop] = [loop, this.outer];
  }

  isSetOutsideLoop(name: string): boolean {
    return !!this.outsideLoop?.find(name);
  }

  get(name: string): Value {
    return this.find(name)?.() ?? this.reading.input(name);
  }

  set(name: string, value: Value): void {
    const { reading } = this;
    if (this.outer || value.input) return void this.own.set(name, () => (value.input ? reading.again(value) : value));
    let variable: Value | undefined;
    // Declared when it is first read, so that none is left unused.
    this.own.set(name, () => (variable ??= reading.variable(name, value)));
  }

  /** After a condition, a name that either branch has set has the value of the one that was taken. */
  merge(then: Scope, otherwise: Scope, choose: (one: Value, other: Value) => Value): void {
    // An input that one branch gives a value to need not be given.
    const of = (branch: Scope, name: string): Value => this.reading.use(branch.get(name), 'maybe');
    for (const name of new Set([...then.own.keys(), ...otherwise.own.keys()]))
      this.set(name, choose(of(then, name), of(otherwise, name)));
  }

  private find(name: string): (() => Value) | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }
}
