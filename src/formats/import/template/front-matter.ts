import { isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import { isObject, type JsonObject } from '../../../core/base/json.ts';
import { jsonOf, parseYamlDocument } from '../../../core/base/yaml.ts';
import type { Notes } from './notes.ts';

export interface FrontMatter {
  fields: JsonObject;
  /** Of a key at the top, or of one under it, as in `config.topP` or `tests.3`. */
  lineOf(path: string): number | undefined;
  /** The `#` lines above it. */
  preamble: string;
}

export interface Parts {
  preamble: string;
  yaml?: string;
  template: string;
}

const lineCount = (text: string): number => text.split('\n').length - 1;

export function partsOf(text: string): Parts {
  const [opening, preamble = ''] = /^((?:#.*\n|[ \t]*\n)*)---[ \t]*\n/.exec(text) ?? [];
  if (!opening) return { preamble: '', template: text };
  const rest = text.slice(opening.length);
  const closing = /^---[ \t]*(?:\n|$)/m.exec(rest);
  if (!closing) return { preamble: '', template: text };
  return { preamble, yaml: rest.slice(0, closing.index), template: rest.slice(closing.index + closing[0].length) };
}

/** The front matter, and the template with the number of lines above it. */
export function readFile(text: string, notes: Notes): { head: FrontMatter; template: string; linesBefore: number } {
  const { preamble, yaml, template: whole } = partsOf(text);
  const unclosed = yaml === undefined && /^---[ \t]*\n((?:[\w.]+:.*\n|[ \t]+\S.*\n)+)/.exec(text);
  if (unclosed) notes.add(1, 'No `---` closes the front matter, so it is taken to end where its keys do.');
  const template = unclosed ? text.slice(unclosed[0].length) : whole;
  const head = { ...readYaml(unclosed ? unclosed[1]! : (yaml ?? ''), lineCount(preamble) + 1, notes), preamble };
  return { head, template, linesBefore: lineCount(text.slice(0, text.length - template.length)) };
}

export function readYaml(yaml: string, linesBefore: number, notes: Notes): Omit<FrontMatter, 'preamble'> {
  const lineCounter = new LineCounter();
  const spaced = yaml.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
  const document = parseYamlDocument(spaced, { lineCounter, merge: true });
  const lineAt = (offset: number): number => linesBefore + lineCounter.linePos(offset).line;
  for (const { pos, message } of document.errors)
    notes.add(lineAt(pos[0]), `This is not valid YAML, and may be misread: ${message}.`);

  const lines = new Map<string, number>();
  const noteKeys = (node: unknown, prefix: string): void => {
    for (const [index, item] of isSeq(node) ? node.items.entries() : [])
      if (isNode(item) && item.range) lines.set(prefix + index, lineAt(item.range[0]));
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isScalar(key) || !key.range) continue;
      lines.set(prefix + String(key.value), lineAt(key.range[0]));
      if (!prefix) noteKeys(value, `${String(key.value)}.`);
    }
  };
  noteKeys(document.contents, '');
  const lineOf = (path: string): number | undefined => lines.get(path);
  const fields = jsonOf(document);
  if (fields === null || isObject(fields)) return { fields: fields ?? {}, lineOf };
  notes.add(linesBefore + 1, 'The front matter cannot be read as keys and values, and is left out.');
  return { fields: {}, lineOf };
}
