import { isObject, own, type Json } from '../base/json.ts';
import { freePath, pathProblem } from '../base/paths.ts';
import { plainPath } from './read-output.ts';
import { codeBlocks } from './read/code-blocks.ts';

export interface ReplyFile {
  path: string;
  content: string;
}

/** Where a language's name is not its files' ending. */
const endings: Record<string, string> = {
  javascript: 'js',
  typescript: 'ts',
  python: 'py',
  ruby: 'rb',
  rust: 'rs',
  bash: 'sh',
  shell: 'sh',
  markdown: 'md',
  kotlin: 'kt',
  csharp: 'cs',
  'c#': 'cs',
  'c++': 'cpp',
  text: 'txt',
  plaintext: 'txt',
};

/** The files of `@output files`, or else the reply's code blocks, each under the name that the reply gave it or a number. */
export function replyFiles(reply: string, value: Json | undefined, form: string | undefined): ReplyFile[] {
  if (form === 'files' && Array.isArray(value)) {
    return value.filter(isObject).map(({ path, content }) => ({ path: String(path), content: String(content) }));
  }
  const blocks = codeBlocks(reply).slice(0, 2000);
  const wanted =
    form === 'code' && typeof value === 'string'
      ? [{ ...blocks.find(({ content }) => content === value), content: value }]
      : blocks;
  const taken: string[] = [];
  return wanted.map(({ path = '', language = '', content }, index) => {
    const ending = own(endings, language) ?? (/^[a-z0-9]{1,10}$/.test(language) ? language : 'txt');
    taken.push(freePath(pathProblem(plainPath(path)) ? `block-${index + 1}.${ending}` : plainPath(path), taken));
    return { path: taken.at(-1)!, content };
  });
}
