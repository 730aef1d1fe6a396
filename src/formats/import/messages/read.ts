import { isObject, type JsonObject } from '../../../core/base/json.ts';
import { parseJson } from '../../../core/base/numbers.ts';
import { jsonOf, parseYamlDocument } from '../../../core/base/yaml.ts';
import { lineFinder } from '../../views/line-numbers.ts';
import type { Note } from '../importer.ts';

export interface Chat {
  /** One that could not be read is its text. */
  messages: { message: JsonObject | string; line: number }[];
  /** What stands around the list, if that is part of a request. */
  request: JsonObject;
  notes: Note[];
}

/** Where the list of messages opens: at the start, or under `messages` in a request. */
export function listStart(text: string): number {
  const opening = /^\s*(?:\[|\{(?=\s*["'\w]))/.exec(text)?.[0];
  if (!opening) return -1;
  if (opening.endsWith('[')) return opening.length;
  const key = /["']messages["']\s*:\s*\[/.exec(text);
  return key ? key.index + key[0].length : -1;
}

/** Each message is parsed on its own, so that it has a line, and a fault costs no more than that message. */
export function readChat(text: string): Chat {
  const lineOf = lineFinder(text);
  const chat: Chat = { messages: [], request: {}, notes: [] };
  const start = listStart(text);
  const { items, end } = itemsOf(text, start);
  for (const [from, to] of items) {
    const [written, line] = [text.slice(from, to), lineOf(from)];
    const { value, isJson } = leniently(written);
    const outcome = value ? 'It is read as it seems to be meant.' : 'It is kept as a comment.';
    if (!isJson) chat.notes.push({ line, message: `This is not a valid JSON object. ${outcome}` });
    chat.messages.push({ message: value ?? written, line });
  }
  const line = lineOf(end ?? text.trimEnd().length);
  const around = text.slice(0, start) + (end === undefined ? ']' : text.slice(end));
  if (end === undefined) chat.notes.push({ line, message: 'The list of messages is not closed.' });
  if (!/^\s*\[\]\s*$/.test(around)) {
    const { value } = leniently(around);
    if (value) chat.request = value;
    else {
      chat.notes.push({ line, message: 'What stands around the messages could not be read. It is kept as a comment.' });
      chat.messages.push({ message: around, line });
    }
  }
  return chat;
}

/** The list's items and its `]`. A string ends with its line at the latest, so that a lost quote hides no more. */
function itemsOf(text: string, start: number): { items: [number, number][]; end?: number } {
  const items: [number, number][] = [];
  const anotherMessage = /\s*["']role["']/y;
  let [from, depth, lists, quote] = [-1, 0, 0, ''];
  const close = (to: number): void => {
    if (from >= 0) items.push([from, from + text.slice(from, to).trimEnd().replace(/,$/, '').length]);
    [from, depth, lists] = [-1, 0, 0];
  };
  for (let at = start; at < text.length; at++) {
    const mark = text[at]!;
    if (quote) {
      if (mark === '\\') at++;
      else if (mark === quote || mark === '\n') quote = '';
    } else if (mark === ']' && lists === 0) return (close(at), { items, end: at });
    else if (depth === 0 && mark === ',') close(at);
    else if (mark.trim()) {
      anotherMessage.lastIndex = at + 1;
      if (mark === '{' && lists === 0 && (depth === 0 || anotherMessage.test(text))) close(at);
      if (from < 0) from = at;
      if (mark === '"' || mark === "'") quote = mark;
      else if ('[]'.includes(mark)) lists += mark === '[' ? 1 : -1;
      if ('[{'.includes(mark)) depth++;
      else if (']}'.includes(mark) && --depth <= 0) close(at + 1);
    }
  }
  close(text.length);
  return { items };
}

/** JSON, or what people write for it: Python's quotes, a last comma, a closing mark that is missing. */
function leniently(written: string): { value?: JsonObject; isJson?: boolean } {
  try {
    const value = parseJson(written);
    return isObject(value) ? { value, isJson: true } : {};
  } catch {
    const json = written
      .replaceAll('\u00a0', ' ')
      .replace(/"(?:[^"\\]+|\\[^]?)*"?|'((?:[^'\\]+|\\[^]?)*)'?/g, (all, inner?: string) =>
        inner === undefined
          ? all
          : `"${inner.replace(/\\[^]|"/g, (mark) => (mark === '"' ? '\\"' : mark === "\\'" ? "'" : mark))}"`,
      );
    for (const mended of [json, `${json}}`, json.replace(/\}?$/, '"}')]) {
      const document = parseYamlDocument(mended);
      const value = document.errors.length ? null : jsonOf(document);
      if (isObject(value)) return { value };
    }
    return {};
  }
}
