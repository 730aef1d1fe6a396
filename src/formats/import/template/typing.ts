// The compiler's own view of an expression, so that what an importer writes is sure to compile.

import { Checker } from '../../../core/compiler/checks/checker.ts';
import { checkExpression } from '../../../core/expression/check.ts';
import { re2 } from '../../../core/expression/re2.ts';
import { Names, type Scope } from '../../../core/expression/scope.ts';
import { kindsOf, type Kind } from '../../../core/types/kinds.ts';
import { anyType, type Type } from '../../../core/types/type.ts';
import type { Value } from './nodes.ts';

/** Thrown for a tag that cannot be carried over. `reason` goes on from the tag, as in "has no counterpart here". */
export class Untranslatable {
  constructor(readonly reason: string) {}
}

export function giveUp(reason: string): never {
  throw new Untranslatable(reason);
}

/** Names that are set from one another can double an expression again and again. */
const longestExpression = 20_000;

export class Typing {
  private readonly scope: Scope = new Names();

  declare(name: string, type: Type): Value {
    this.scope.set(name, { name, type, kind: 'input', foreign: false, from: 0, to: 0 });
    return { code: name, type };
  }

  /** Gives up on code that the compiler would refuse. */
  value(code: string, about: Pick<Value, 'isLoose' | 'mayLack'> = {}): Value {
    if (code.length > longestExpression) giveUp('is too long as an expression');
    const checker = new Checker(code, { regex: re2 });
    let type = anyType;
    const isSound = checker.passes(() => {
      const expression = checker.read('expression', { from: 0, to: code.length });
      if (expression) type = checkExpression(expression, this.scope, checker);
    });
    return isSound ? { code, type, ...about } : giveUp('uses a value in a way that Parlance does not allow');
  }
}

export function isScalar({ type }: Value): boolean {
  const kinds = kindsOf(type, {});
  return !!kinds && !kinds.has('list') && !kinds.has('object');
}

/** The one kind that a value has, `null` aside. */
export function kindOf({ type }: Value): Kind | undefined {
  const [kind, other] = [...(kindsOf(type, {}) ?? [])].filter((each) => each !== 'null');
  return other ? undefined : kind;
}
