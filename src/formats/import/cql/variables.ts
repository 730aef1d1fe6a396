import type { Note } from '../importer.ts';
import { Names, type Piece } from '../write.ts';
import type { Statement } from './read.ts';

const reference = /\$\{([^{}\n]+)\}/g;

/** A query's `${name}`s. A definition may follow its use, and the last one counts. */
export class Variables {
  private readonly names = new Names();
  private readonly definitions = new Map<string, Statement>();
  /** The line where each is first used. */
  private readonly uses = new Map<string, number>();

  constructor(
    statements: readonly Statement[],
    private readonly notes: Note[],
  ) {
    for (const each of statements) {
      const [variable, value] = each.values;
      if (each.name === 'variable' && value !== undefined) this.definitions.set(variable!, each);
    }
  }

  isLast(definition: Statement): boolean {
    return this.definitions.get(definition.values[0]!) === definition;
  }

  nameOf(variable: string, line: number): string {
    const isNew = !this.names.has(variable);
    const name = this.names.of(variable);
    if (isNew && name !== variable)
      this.notes.push({ line, message: `\`${variable}\` cannot name an input, so it is now \`${name}\`.` });
    return name;
  }

  /** In code, what no `@variable` defines and looks like the code's own `${…}` stays text. */
  pieces(value: string, line: number, isCode = false): Piece[] {
    const hasTemplates = isCode && value.includes('`');
    return value.split(reference).map((part, index) => {
      if (index % 2 === 0) return part;
      if (isCode && !this.definitions.has(part) && (hasTemplates || !/^[\p{L}\p{N}_-]+$/u.test(part))) {
        this.notes.push({ line, message: `No \`@variable\` defines \`\${${part}}\`, so in this code it stays text.` });
        return `\${${part}}`;
      }
      if (!this.uses.has(part)) this.uses.set(part, line);
      return { expression: this.nameOf(part, line) };
    });
  }

  /** For a place where Parlance has no placeholders. */
  withDefaults(value: string, line: number): string {
    const filled = value.replace(reference, (all, name: string) => this.definitions.get(name)?.values[1] ?? all);
    if (filled !== value)
      this.notes.push({ line, message: "No input can stand here, so the variable's value is written out." });
    return filled;
  }

  /** Once all is written: the `@input` lines of those that have no definition. It also notes those that are unused. */
  close(): string[] {
    for (const [variable, { line }] of this.definitions) {
      if (!this.uses.has(variable))
        this.notes.push({ line, message: `No text uses \`${variable}\`, so that input changes nothing.` });
    }
    return [...this.uses]
      .filter(([variable]) => !this.definitions.has(variable))
      .map(([variable, line]) => {
        this.notes.push({ line, message: `\`\${${variable}}\` has no value, so it is an input to fill in.` });
        return `@input ${this.names.of(variable)}`;
      });
  }

  fresh(name: string): string {
    return this.names.fresh(name);
  }
}
