import { Names } from './write.ts';

/** Providers take 64 ASCII characters for a tool's name, and a number may have to follow. */
const longest = 58;

/** Gives each foreign tool a name that every provider takes, and the same one each time. */
export class ToolNames {
  private readonly given = new Map<string, string>();
  private readonly names: Names;

  constructor(taken: Iterable<string> = []) {
    this.names = new Names(taken);
  }

  of(foreign: string): string {
    const ascii = (foreign.match(/\w+/g) ?? ['tool']).join('_').slice(0, longest);
    if (!this.given.has(foreign)) this.given.set(foreign, this.names.fresh(ascii));
    return this.given.get(foreign)!;
  }
}
