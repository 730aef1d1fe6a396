import type { Failure } from './failure.ts';
import type { Bucket } from './rules.ts';
import type { Value } from './value.ts';

export interface Outcome {
  result: Value | Failure;
  /** The axioms that rewrote its own body. */
  axioms: string[];
  /** When it was finished, by the memo's clock. */
  time: number;
}

/** A name, or a bucket of rules. */
export type Source = string | Bucket;

/** What a value that asks for the consistency report is worked out from. No name has a space in it. */
export const everything: Source = 'every claim';

/**
 * Keeps each name's value until something that it was worked out from changes. The language has a term evaluated at
 * every use, which would make a chain of claims quadratic and a term that doubles another exponential.
 */
export class Memo {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly readers = new Map<Source, string[]>();
  private readonly firstRead = new Map<Source, number>();
  private clock = 0;

  get(name: string): Outcome | undefined {
    return this.outcomes.get(name);
  }

  keep(name: string, result: Outcome['result'], axioms: string[], sources: Iterable<Source>): Outcome {
    const outcome = { result, axioms, time: ++this.clock };
    this.outcomes.set(name, outcome);
    for (const source of sources) {
      const readers = this.readers.get(source);
      if (readers) readers.push(name);
      else this.readers.set(source, [name]);
      if (typeof source === 'string' && !this.firstRead.has(source)) this.firstRead.set(source, this.clock);
    }
    return outcome;
  }

  /** True only if it was finished before anything had read that name. */
  isIndependent({ time }: Outcome, name: string): boolean {
    return time < (this.firstRead.get(name) ?? Infinity);
  }

  forget(changed: Source): void {
    const stale = [changed];
    for (const source of stale) {
      if (typeof source === 'string') this.outcomes.delete(source);
      for (const reader of this.readers.get(source) ?? []) stale.push(reader);
      this.readers.delete(source);
    }
  }
}
