import type { Note } from '../importer.ts';

/** Each is said once for its line, however often a partial or a loop comes by it. */
export class Notes {
  private readonly all = new Map<string, Note>();

  add(line: number | undefined, message: string): void {
    this.all.set(`${line} ${message}`, { ...(line !== undefined && { line }), message });
  }

  /** For what holds of the whole file: only at its first place. */
  once(line: number | undefined, message: string): void {
    if (!this.all.has(message)) this.all.set(message, { ...(line !== undefined && { line }), message });
  }

  list(): Note[] {
    return [...this.all.values()];
  }
}

export type Tell = (message: string) => void;
