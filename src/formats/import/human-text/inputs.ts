import type { Note } from '../importer.ts';
import { writeValue, type Names } from '../write.ts';
import type { Variable } from './script.ts';

export type Kind = 'string' | 'number' | 'bool' | 'any';

export function kindOfValue(value: unknown): Kind {
  return typeof value === 'boolean' ? 'bool' : typeof value === 'number' ? 'number' : value === null ? 'any' : 'string';
}

/** A script's variables, and the names that it reads without declaring them. */
export class Inputs {
  private readonly given = new Map<string, string>();
  private readonly undeclared = new Map<string, Kind>();

  constructor(
    readonly variables: ReadonlyMap<string, Variable>,
    private readonly names: Names,
    private readonly notes: Note[],
  ) {
    for (const [name, { line }] of variables) {
      const own = this.nameOf(name);
      if (own !== name) notes.push({ line, message: `The variable \`${name}\` is the input \`${own}\` here.` });
    }
  }

  private nameOf(name: string): string {
    if (!this.given.has(name)) this.given.set(name, this.names.fresh(name));
    return this.given.get(name)!;
  }

  /** Nothing, if it is no input yet. */
  kindOf(name: string): Kind | undefined {
    const variable = this.variables.get(name);
    return variable ? kindOfValue(variable.value) : this.undeclared.get(name);
  }

  /** Declared as `""`, `0` or with no value, which only holds a place. */
  isBlank(name: string): boolean {
    const value = this.variables.get(name)?.value;
    return value === '' || value === 0 || value === null;
  }

  /** The name that it has in the source. */
  use(name: string, line: number, kind: Kind = 'string'): string {
    if (!this.kindOf(name)) {
      this.undeclared.set(name, kind);
      this.notes.push({ line, message: `\`${name}\` is declared nowhere, and became an input.` });
    }
    return this.nameOf(name);
  }

  declarations(): string[] {
    return [
      ...Array.from(this.variables, ([name, { value, isFloat }]) => {
        const type = isFloat && Number.isInteger(value) ? ': number' : '';
        return `@input ${this.nameOf(name)}${value === null ? '?' : `${type} = ${writeValue(value)}`}`;
      }),
      ...Array.from(
        this.undeclared,
        ([name, kind]) => `@input ${this.nameOf(name)}${kind === 'string' ? '' : `: ${kind}`}`,
      ),
    ];
  }
}
