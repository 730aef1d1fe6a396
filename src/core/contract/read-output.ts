import { isObject, own, tryJson, type Json, type JsonObject } from '../base/json.ts';
import { pathKey, pathProblem } from '../base/paths.ts';
import type { Problem } from '../base/problem.ts';
import type { Contract } from './contract.ts';
import { failures } from './read/messages.ts';
import { readCode, readReply, type ReadResult } from './read/read-reply.ts';
import { failed, withLiberty } from './read/result.ts';
import { findFences } from './read/text/fences.ts';
import { withoutReasoning } from './read/text/reasoning.ts';

/** How the schema that a provider was sent differed from the contract's. Reading undoes it. */
export interface Adaptation {
  /** The value was asked for under this key of an object. */
  wrapper?: string;
  /** Optional fields were asked for as `null`. */
  nullForAbsent?: boolean;
}

/** Reads a reply in the form that `@output` asks for. */
export function readOutput(reply: string, { form, readAs: schema = {} }: Contract, adapted: Adaptation): ReadResult {
  switch (form) {
    case 'text':
    case 'markdown':
      return readProse(reply, form);
    case 'code':
      return asked(readCode(reply), 'fence');
    case 'files':
      return withSafePaths(asked(readReply(reply, schema), 'code-blocks'));
    default: {
      const read = readReply(unwrapped(reply, adapted.wrapper), schema, { format: form === 'yaml' ? 'yaml' : 'json' });
      return adapted.nullForAbsent ? asked(read, 'null-field') : read;
    }
  }
}

/** What the model was asked to do is no liberty. */
function asked(read: ReadResult, liberty: string): ReadResult {
  return { ...read, fixes: read.fixes.filter(({ code }) => code !== liberty) };
}

/** A server may ignore the schema, so a reply without the wrapper is left as it is. */
function unwrapped(reply: string, wrapper: string | undefined): string {
  if (!wrapper) return reply;
  // The text is cut, not parsed and printed, so that the reader still sees repeated keys and long numbers.
  const opening = new RegExp(`^(?:\`{3}(?:json)?\\s*)?\\{\\s*"${wrapper}"\\s*:`).exec(reply.trim())?.[0];
  const inner = opening && reply.trim().slice(opening.length).replace(/`{3}$/, '').trimEnd();
  return inner?.endsWith('}') && tryJson(inner.slice(0, -1)) !== undefined ? inner.slice(0, -1) : reply;
}

function readProse(reply: string, form: 'text' | 'markdown'): ReadResult {
  const answer = withoutReasoning(reply);
  const text = answer.text.trim();
  if (answer.unfinished) return failed(failures.cutOff('its reasoning'));
  if (!text) return failed(failures.empty('text'));
  const [fence] = form === 'markdown' ? findFences(text) : [];
  const isFenced =
    fence?.closed && fence.from === 0 && fence.to >= text.length && /^(md|markdown)$/.test(fence.language);
  const read: ReadResult = { ok: true, value: isFenced ? fence.content : text, fixes: [] };
  const unfenced = isFenced ? withLiberty(read, 'fence') : read;
  return answer.reasoning.length > 0 ? withLiberty(unfenced, 'reasoning') : unfenced;
}

function withSafePaths(read: ReadResult): ReadResult {
  if (!read.ok) return read;
  const files = (read.value as JsonObject[]).map((file) => ({ ...file, path: plainPath(String(file.path)) }));
  return { ...read, value: files };
}

/** A path as a reply may write it, in the form that a workspace has. */
export function plainPath(path: string): string {
  return path
    .normalize('NFC')
    .replaceAll('\\', '/')
    .replace(/^(?:\.\/)+/, '');
}

/** Files that could not be written into one folder. */
export function pathProblems(files: Json): Problem[] {
  const paths = (files as Json[]).map((file) => String(isObject(file) && own(file, 'path')));
  const keys = paths.map(pathKey);
  const folders = new Set(
    keys.flatMap((key) => [...key.matchAll(/\//g)].slice(0, 64).map(({ index }) => key.slice(0, index))),
  );
  const seen = new Set<string>();
  return paths.flatMap((path, index) => {
    const key = keys[index]!;
    const problem =
      pathProblem(path) ?? ((seen.has(key) || folders.has(key)) && 'Another file or folder has this name.');
    seen.add(key);
    return problem
      ? { code: 'bad-path', message: `The file \`${path.slice(0, 200)}\`: ${problem}`, path: `/${index}/path` }
      : [];
  });
}
