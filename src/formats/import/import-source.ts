import { folderOf, isPromptPath, relativePath, resolvePath, type Files } from '../../core/base/files.ts';
import { limits } from '../../core/base/limits.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { check } from '../../core/compiler/check.ts';
import { re2 } from '../../core/expression/re2.ts';
import { isPlain } from '../../core/syntax/plain-text.ts';
import type { Converted, Foreign, Importer, Note } from './importer.ts';

export const importers: readonly Importer[] = Object.values(
  import.meta.glob<Importer>('./*/importer.ts', { eager: true, import: 'importer' }),
);

/** How sure an importer has to be of a file, and of what was pasted. */
export const sureness = { file: 0.5, pasted: 0.8 };

const noFiles: Foreign['files'] = { read: () => undefined, list: () => [] };

export interface Imported extends Required<Converted> {
  /** An importer's, or `parlance` or `text` for what needs none. */
  format: string;
  /** Only for a foreign format. */
  label?: string;
}

/** The parsers of these formats recurse. */
const deepest = 400;
const deepLine = new RegExp(`^(?:[-?]? ){${2 * deepest}}`, 'm');

/** Why no importer may be handed a text. */
function refusalOf(text: string): string | undefined {
  if (text.length > limits.sourceCharacters)
    return `is longer than ${limits.sourceCharacters.toLocaleString('en')} characters`;
  let depth = 0;
  for (let at = 0; at < text.length && depth <= deepest; at++) {
    const mark = text[at];
    if (mark === '[' || mark === '{') depth++;
    else if (depth && (mark === ']' || mark === '}')) depth--;
  }
  return depth > deepest || deepLine.test(text) ? `nests more than ${deepest} deep` : undefined;
}

/** A text as an importer is handed it. */
export function foreignOf(text: string, path: string, files = noFiles): Foreign {
  const read = (name: string): string | undefined => {
    const content = files.read(name);
    return content === undefined || refusalOf(content) ? undefined : normalizeSource(content);
  };
  return {
    text: normalizeSource(text),
    fileName: path.split(/[\\/]/).at(-1)!,
    files: { read, list: () => files.list() },
  };
}

/** A workspace's other text files, as the one at `path` sees them. */
export function filesAround(path: string, files: Files): Foreign['files'] {
  const from = `${folderOf(path)}_`;
  return {
    read(name) {
      const content = files.read(resolvePath(from, name));
      return typeof content === 'string' ? content : undefined;
    },
    list: () => files.list().map((each) => relativePath(from, each)),
  };
}

/** What is copied from a README may bring its code fence. The marks' lines stay, empty, so that notes count right. */
function unfenced(foreign: Foreign): Foreign {
  const { text } = foreign;
  const opening = /^\s*```[\w+-]*[ \t]*(?=\n)/.exec(text)?.[0];
  if (!opening) return foreign;
  const end = text.indexOf('\n```', opening.length);
  if (end < 0 || text.slice(end + 4).trim()) return foreign;
  return { ...foreign, text: opening.replace(/[^\n]/g, '') + text.slice(opening.length, end + 1) };
}

/** The importer that is surest of a text, if any is sure enough. */
export function recognise(foreign: Foreign, least = sureness.file): Importer | undefined {
  if (refusalOf(foreign.text)) return undefined;
  const bare = unfenced(foreign);
  let best: { importer: Importer; score: number } | undefined;
  for (const importer of importers) {
    const score = attempt(() => importer.recognise(bare)) ?? 0;
    if (score >= least && score > (best?.score ?? 0)) best = { importer, score };
  }
  return best?.importer;
}

/** Prompts are kept under these names too. */
const plainName = /^[^.]*$|\.(txt|text|md|markdown)$/i;

/** The importer for a file that nobody asked to have converted: none for `.parl`, and only a sure one for plain text. */
export function recogniseUnasked(foreign: Foreign): Importer | undefined {
  if (isPromptPath(foreign.fileName)) return undefined;
  return recognise(foreign, plainName.test(foreign.fileName) ? sureness.pasted : sureness.file);
}

/** Whether a file is sound as it stands, under a name that people also give to prompts that are of no other format. */
export function worksAsParlance(foreign: Foreign): boolean {
  const { text, fileName } = foreign;
  const lacks = (...severities: string[]): boolean =>
    !check(text, { regex: re2 }).diagnostics.some(({ severity }) => severities.includes(severity));
  if (plainName.test(fileName)) return !isPlain(text) && lacks('error');
  // Handlebars' tags are warnings, but front matter would pass for text.
  const mayBePlain = /\.prompt$/i.test(fileName) && !/^---$/m.test(text) && !recognise(foreign, sureness.pasted);
  return mayBePlain && lacks('error', 'warning');
}

/** Converts a text of any format, or of the one that `importer` reads. It never throws. */
export function importForeign(foreign: Foreign, importer = recognise(foreign)): Imported {
  const { text } = foreign;
  const unchanged = (format: string, ...messages: string[]): Imported => ({
    format,
    source: text,
    files: {},
    notes: messages.map((message) => ({ message })),
  });
  const refusal = refusalOf(text);
  if (refusal) return unchanged('text', `The file ${refusal}, so it was not converted.`);
  if (!importer) return unchanged(isPlain(text) ? 'text' : 'parlance');
  const { format, label } = importer;
  const converted = attempt(() => importer.convert(unfenced(foreign)));
  if (!converted) return unchanged('text', `This looks like ${label}, but it could not be read. It is left as it was.`);
  const last = Number.MAX_SAFE_INTEGER;
  const notes = converted.notes.toSorted((one, other) => (one.line ?? last) - (other.line ?? last));
  return { format, label, source: converted.source, files: converted.files ?? {}, notes };
}

export function noteText({ line, message }: Note): string {
  return line === undefined ? message : `Line ${line}: ${message}`;
}

/** A file that nests deeply enough can overflow the stack of any parser. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
