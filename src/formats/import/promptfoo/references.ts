// What a configuration refers to: files by `file://`, and its own parts by `$ref`. No script is ever run.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import type { Foreign } from '../importer.ts';
import { readData } from '../template/data.ts';
import { giveUp } from '../template/typing.ts';

export const isReference = (value: Json | undefined): value is `file://${string}` =>
  typeof value === 'string' && value.startsWith('file://');
export const isData = (path: string): boolean => /\.(jsonl?|ya?ml)$/i.test(path);

const script = /\.([cm]?[jt]s|py|rb|go|sh)(:[\w.]+)?$/i;
const notText = /\.(pdf|xlsx?|png|jpe?g|gif|webp|bmp|svg|mp[34]|wav|ogg|webm|m4a|flac)(#.*)?$/i;

/** Each method gives up, with the reason, on what it cannot read. */
export class References {
  constructor(
    private readonly config: JsonObject,
    readonly files: Foreign['files'],
  ) {}

  /** The files that a path or a pattern names. */
  paths(reference: string): string[] {
    const path = reference.replace(/^file:\/\//, '').replace(/^(\.\/)+/, '');
    if (/^[\w+-]+:\/\//.test(path)) giveUp('it is at an address, and an import fetches nothing');
    if (!path.includes('*')) return [path];
    const [start, ...rest] = path.replaceAll('**/', '*').split(/\*+/) as [string, ...string[]];
    const depth = (name: string): number => name.split('/').length;
    const matches = (name: string): boolean => {
      let at = name.startsWith(start) ? start.length : -1;
      for (const part of rest.slice(0, -1))
        at = at < 0 || !name.includes(part, at) ? -1 : name.indexOf(part, at) + part.length;
      return at >= 0 && name.slice(at).endsWith(rest.at(-1)!) && (path.includes('**') || depth(name) === depth(path));
    };
    const found = this.files.list().filter(matches).sort();
    return found.length ? found : giveUp(`no file beside this one matches \`${path}\``);
  }

  text(path: string): string {
    if (script.test(path)) giveUp(`\`${path}\` is a script, which is never run`);
    if (notText.test(path)) giveUp(`\`${path}\` is not text`);
    return this.files.read(path) ?? giveUp(`\`${path}\` is not beside this file, or cannot be read`);
  }

  data(path: string): Json {
    return readData(path, this.text(path)) ?? giveUp(`\`${path}\` is not valid JSON or YAML`);
  }

  /** The value itself, or what it refers to. */
  resolved(value: Json): Json {
    if (isReference(value)) {
      const contents = this.paths(value).map((path) => (isData(path) ? this.data(path) : this.text(path).trim()));
      return contents.length === 1 ? contents[0]! : contents.flat();
    }
    if (!isObject(value) || typeof value.$ref !== 'string') return value;
    const { $ref: reference, ...others } = value;
    const [path, pointer = ''] = String(reference).split('#');
    const step = (whole: Json | undefined, key: string): Json | undefined =>
      whole && typeof whole === 'object' ? own(whole as JsonObject, key) : undefined;
    const found =
      pointer
        .split('/')
        .slice(1)
        .reduce(step, path ? this.data(this.paths(path)[0]!) : this.config) ?? giveUp('a `$ref` leads nowhere');
    return isObject(found) ? { ...found, ...others } : found;
  }
}

/** A text of a test, with its `{{name}}`s filled from the test's own values. */
export function filled(text: string, vars: JsonObject): string {
  const result = text.replace(/\{\{\s*([\w.]+)\s*\}\}/g, (tag, path: string) => {
    const value = path
      .split('.')
      .reduce<Json | undefined>((whole, key) => (isObject(whole) ? own(whole, key) : undefined), vars);
    return value == null || typeof value === 'object' ? tag : String(value);
  });
  return /\{[{%#]/.test(result) ? giveUp("it is a template that needs more than the test's own values") : result;
}
