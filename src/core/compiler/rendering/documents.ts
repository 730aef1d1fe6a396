import { relativePath, resolvePath, type Files } from '../../base/files.ts';
import { isObject, own, type Json } from '../../base/json.ts';
import { limits } from '../../base/limits.ts';
import { normalizeSource } from '../../base/source.ts';
import { nearest } from '../../base/suggest.ts';
import type { Reading } from '../../types/input.ts';
import { alternatives, type Type } from '../../types/type.ts';
import type { Program } from '../program.ts';

/** Puts the text of each document in the place of its path. */
export class Documents {
  /** The paths that were read. */
  readonly used = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly files: Files,
  ) {}

  load(given: Json, type: Type): Reading {
    if (!this.program.takesDocuments) return { value: given };
    let problem: string | undefined;
    const visit = (value: Json, type: Type): Json => {
      const options = alternatives(type, this.program.types);
      if (typeof value === 'string' && options.some(({ kind }) => kind === 'document')) {
        const read = this.read(value);
        if ('problem' in read) problem ??= read.problem;
        return 'value' in read ? read.value : value;
      }
      const list = options.find((option) => option.kind === 'list');
      if (Array.isArray(value)) return list ? value.map((item) => visit(item, list.item)) : value;
      const holder = options.find((option) => option.kind === 'object' || option.kind === 'map');
      if (!holder || !isObject(value)) return value;
      const typeAt = (key: string): Type | undefined =>
        holder.kind === 'map' ? holder.value : holder.fields.find(({ name }) => name === key)?.type;
      return Object.fromEntries(
        Object.keys(value).map((key) => [key, typeAt(key) ? visit(own(value, key)!, typeAt(key)!) : own(value, key)!]),
      );
    };
    const value = visit(given, type);
    return problem ? { problem } : { value };
  }

  private read(written: string): Reading {
    const { path: from } = this.program;
    const path = resolvePath(from, written);
    const text = this.files.read(path);
    const name = `\`${written.slice(0, 80)}\``;
    if (text === undefined) {
      const near = nearest(
        written,
        this.files.list().map((other) => relativePath(from, other)),
      );
      return { problem: `There is no file ${name} in the workspace.${near ? ` Did you mean \`${near}\`?` : ''}` };
    }
    if (typeof text !== 'string') return { problem: `${name} cannot be read. ${text.problem}` };
    if (text.length > limits.outputCharacters) return { problem: `${name} is longer than a prompt may be.` };
    this.used.add(path);
    return { value: normalizeSource(text) };
  }
}
