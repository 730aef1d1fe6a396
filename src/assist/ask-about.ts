// Writes the prompt that "Ask about these" offers.

import { folderOf } from '../core/base/files.ts';
import { isName } from '../core/syntax/words.ts';

/** Documents are sent twice. Past this many characters, only the passages that match the question are. */
export const mostSentWhole = 200_000;
const passageCount = 24;
const mostNamed = 8;
const taken = ['question', 'passages', 'request', 'output', 'END', 'true', 'false', 'null'];

export interface Asked {
  path: string;
  /** In characters. */
  length: number;
  isAudio?: boolean;
}

function nameFor(path: string, names: readonly string[]): string {
  const [stem = '', extension = ''] = path.slice(folderOf(path).length).split(/\.(?=[^.]*$)/);
  const words = (text: string): string =>
    (text.toLowerCase().match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? []).slice(0, 3).join('_');
  const base = [words(stem), `file_${words(stem)}`].find(isName) ?? 'file';
  const isFree = (name: string): boolean => isName(name) && !names.includes(name) && !taken.includes(name);
  let name = [base, `${base}_${words(extension)}`].find(isFree);
  for (let number = 2; !name; number++) name = [`${base}_${number}`].find(isFree);
  return name;
}

/** For a file at the workspace's root, whose one open input is `question`. */
export function askAbout(documents: readonly Asked[]): string {
  const names: string[] = [];
  const lines: string[] = [];
  const declare = (from: string, type: string, value: unknown): void => {
    names.push(nameFor(from, names));
    lines.push(`@input ${names.at(-1)}: ${type} = ${JSON.stringify(value).replaceAll('","', '", "')}`);
  };
  const texts = documents.filter(({ isAudio }) => !isAudio).map(({ path }) => path);
  if (texts.length > mostNamed) declare('documents', 'document[]', texts);
  else for (const path of texts) declare(path, 'document', path);
  for (const { path } of documents.filter(({ isAudio }) => isAudio)) declare(path, 'audio', path);

  const all = texts.length > mostNamed ? [names[0], `[${names.slice(1).join(', ')}]`] : [];
  const source = names.length === 1 ? names[0] : all.length ? `${all[0]}.concat(${all[1]})` : `[${names.join(', ')}]`;
  const grounding =
    documents.reduce((sum, { length }) => sum + length, 0) > mostSentWhole
      ? [
          '@# The documents are long, so only the passages that match the question are read.',
          `@var passages = search(${source}, question, ${passageCount})`,
          '@ground passages',
        ]
      : [`@ground ${names.join(', ')}`];
  const request =
    'Answer the question from the documents. Say where they disagree, and if they do not answer it, say so.';
  return [...lines, '@input question', '', ...grounding, '', request, '', '{{question}}', ''].join('\n');
}
