import type { Json } from '../base/json.ts';
import { allTerms, type ChoicesOf } from '../types/fit.ts';
import { alternatives, type Type, type TypeTable } from '../types/type.ts';

const words = (
  'the a of and not never please invoice river Tuesday broken refund 42 3.14 urgent maybe because window garden ' +
  'late paid twice why thanks café naïve Straße привет 東京 مرحبا 🙂 ? ! , . "quoted" (aside) <b> #7 50% e-mail'
).split(' ');

/** Past this, lists are empty and optional fields left out, so that a recursive type ends. */
const deepest = 4;

/** Values of a type, the same ones for the same seed. */
export class RandomValues {
  constructor(
    private state: number,
    private readonly types: TypeTable,
    private readonly choicesOf: ChoicesOf,
  ) {}

  /** From 0 up to, and without, `bound`. A linear congruential generator, of which only the high bits are used. */
  below(bound: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  /** `null` for what cannot be made up, such as a document. */
  of(type: Type, depth = 0): Json {
    const option = this.pick(alternatives(type, this.types));
    if (!option || depth > 2 * deepest) return null;
    const some = (most: number): undefined[] => Array.from({ length: depth < deepest ? this.below(most + 1) : 0 });
    switch (option.kind) {
      case 'string':
      case 'any':
        return Array.from({ length: 1 + this.below(depth ? 5 : 30) }, () => this.pick(words)).join(' ');
      case 'int':
        return this.below(10 ** (1 + this.below(4))) * (this.below(5) ? 1 : -1) || 0;
      case 'number':
        return (this.below(200_000) - 40_000) / 100;
      case 'bool':
        return this.below(2) === 1;
      case 'date':
        return new Date(Date.UTC(1990, 0, 1 + this.below(18_000))).toISOString().slice(0, 10);
      case 'literal':
        return option.value;
      case 'list':
        return some(4).map(() => this.of(option.item, depth + 1));
      case 'map':
        return Object.fromEntries(some(3).map(() => [this.pick(words), this.of(option.value, depth + 1)]));
      case 'object':
        return Object.fromEntries(
          option.fields
            .filter(({ optional }) => !optional || some(1).length)
            .map(({ name, type }) => [name, this.of(type, depth + 1)]),
        );
      case 'term':
      case 'oneof': {
        const choices = this.choicesOf(option.kind === 'term' ? allTerms : option.source);
        return (Array.isArray(choices) && this.pick(choices)) || null;
      }
      default:
        return null;
    }
  }

  private pick<T>(items: readonly T[]): T | undefined {
    return items[this.below(items.length)];
  }
}
