import type { Range } from '../base/diagnostic.ts';
import type { Type } from '../types/type.ts';
import type { Sources } from './search.ts';

export interface Declared extends Range {
  name: string;
  /** An `undeclared` input is a bare placeholder in a file that declares no names. */
  kind: 'input' | 'undeclared' | 'var' | 'item' | 'parameter' | 'output' | 'column' | 'task';
  type: Type;
  /** The author did not write its value, so it is wrapped where it stands alone. */
  foreign: boolean;
  help?: string;
  used?: boolean;
  /** A `@var` whose own line has not been checked yet. */
  pending?: boolean;
}

/** Names and what they stand for, with those of the enclosing blocks behind them. */
export class Names<T> {
  /** Made with the first name, as most blocks have none. */
  private own?: Map<string, T>;
  /** The documents that the values came from. */
  sources?: Sources;

  constructor(private readonly parent?: Names<T>) {
    this.sources = parent?.sources;
  }

  get(name: string): T | undefined {
    const found = this.own?.get(name);
    return found === undefined ? this.parent?.get(name) : found;
  }

  /** Whether this block itself has the name. */
  has(name: string): boolean {
    return this.own?.has(name) ?? false;
  }

  set(name: string, value: T): void {
    (this.own ??= new Map()).set(name, value);
  }

  /** All that are visible, innermost last. */
  all(): Map<string, T> {
    return new Map([...(this.parent?.all() ?? []), ...(this.own ?? [])]);
  }
}

export type Scope = Names<Declared>;
