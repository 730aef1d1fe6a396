import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { excerpt } from '../../../core/base/source.ts';
import { namePattern } from '../../../core/syntax/words.ts';
import type { Converted, Foreign, Importer, Note } from '../importer.ts';
import { roleNamed } from '../template/roles.ts';
import { modelLine, numberLine } from '../write-settings.ts';
import { comment, directive, file, lines, text, writeValue, type Piece } from '../write.ts';
import { listStart, readChat } from './read.ts';

const numberSettings = {
  temperature: 'temperature',
  top_p: 'top_p',
  top_k: 'top_k',
  seed: 'seed',
  max_tokens: 'max_tokens',
  max_completion_tokens: 'max_tokens',
} as const;
/** A longer text that opens with a turn and ends as JSON is not parsed twice. */
const enoughToTell = 10_000;
const opensAsTurn = /^\s*\{\s*"role"\s*:\s*"(?:system|user|assistant)"\s*,\s*"content"/;
const placeholder = new RegExp(`\\{\\{( *(?!(?:output|END|true|false|null|in) *\\})${namePattern} *)\\}\\}`, 'u');

export const importer: Importer = {
  format: 'messages',
  label: 'a list of chat messages',
  recognise({ text }) {
    const start = listStart(text);
    if (start < 0 || !/^\s*\{/.test(text.slice(start)) || !/["']?role["']?\s*:/.test(text)) return 0;
    if (
      text.length > start + enoughToTell &&
      /[\]}]/.test(text.trimEnd().at(-1)!) &&
      opensAsTurn.test(text.slice(start))
    )
      return 0.9;
    const { messages } = readChat(text);
    const turns = messages.filter(
      ({ message }) => isObject(message) && roleOf(message) && ('content' in message || 'parts' in message),
    );
    // Words after the list make it a prompt about the list.
    const last = messages.at(-1)?.message;
    const goesOn = typeof last === 'string' && /^\s*(?:\{(?:(?!\[\])[^])*)?\[\][^]*\n[ \t]*\p{L}/u.test(last);
    return turns.length > 0 && turns.length * 3 >= messages.length && !goesOn ? 0.9 : 0;
  },
  convert: convertChat,
};

function roleOf({ role }: JsonObject): string | undefined {
  return typeof role === 'string' ? roleNamed(role) : undefined;
}

function convertChat(foreign: Foreign): Converted {
  const { messages, request, notes } = readChat(foreign.text);
  const { system, ...settings } = request;
  delete settings.messages;
  if (system) messages.unshift({ message: { role: 'system', content: system }, line: 1 });
  const inputs = new Set<string>();
  let lastRole: string | undefined;

  const turns = messages.map(({ message, line }) => {
    if (typeof message === 'string') return comment(message);
    const leaveOut = (what: string, value: Json): string => {
      notes.push({ line, message: `${what} It is kept as a comment.` });
      return comment(excerpt(JSON.stringify(value), 2000));
    };
    const role = roleOf(message);
    if (!role)
      return leaveOut(`A prompt has no turn with the role \`${JSON.stringify(message.role ?? null)}\`.`, message);
    const key = 'content' in message ? 'content' : 'parts';
    const others = Object.entries(message)
      .filter(([name, value]) => name !== 'role' && name !== key && value !== null)
      .map(([name, value]) => leaveOut(`A turn cannot hold \`${name}\`.`, { [name]: value }));
    const texts = [message[key] ?? []].flat().flatMap((part) => {
      const words = isObject(part) ? part.text : part;
      if (typeof words === 'string') return words;
      others.push(leaveOut('This part of a message is not text. An image needs an input of the type `image`.', part));
      return [];
    });
    const content = texts.join('\n\n');
    if (!content.trim()) {
      if (!others.length) notes.push({ line, message: 'This message is empty, and is left out.' });
      return lines(others);
    }
    if (role === 'system' && lastRole)
      notes.push({ line, message: 'This goes into the one system message at the start.' });
    if (role !== 'system') lastRole = role;
    const pieces = content.split(placeholder).map((part, index): Piece => {
      if (index % 2 === 0) return part;
      if (!inputs.has(part.trim())) notes.push({ line, message: `\`{{${part}}}\` is taken for an input to fill in.` });
      inputs.add(part.trim());
      return { expression: part };
    });
    return lines([...others, directive(role, text(pieces))]);
  });

  if (!lastRole) notes.push({ message: 'No message is from the user, so that is an input to fill in.' });
  const head = lines(Object.entries(settings).map(([key, value]) => settingLine(key, value, notes)));
  return { source: file([head, ...turns, !lastRole && '@user {{message}}']), notes };
}

function settingLine(key: string, value: Json, notes: Note[]): string {
  const number = own(numberSettings, key);
  const stops = /^stop(_sequences)?$/.test(key) ? [value].flat() : [];
  const line =
    (number && typeof value === 'number' && numberLine(number, String(value))) ||
    (key === 'model' && typeof value === 'string' && modelLine(value)) ||
    (stops.length &&
      stops.every((stop) => stop && typeof stop === 'string') &&
      `@stop ${stops.map(writeValue).join(', ')}`);
  if (!line) notes.push({ message: `The request's \`${key}\` was not carried over. It is kept as a comment.` });
  return line || comment(`${key}: ${JSON.stringify(value)}`);
}
