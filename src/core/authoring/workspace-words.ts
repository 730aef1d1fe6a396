import { isPromptPath, noFiles, relativePath } from '../base/files.ts';
import { check, type CheckOptions } from '../compiler/check.ts';
import { templateNames } from '../compiler/checks/expand.ts';
import type { Meaning } from './describe.ts';

interface Offer {
  /** What the options replace, before the cursor. */
  typed: string;
  options: Meaning[];
}

const endings = { lexicon: /\.md$/i, schema: /\.json$/i, cases: /\.(csv|tsv|txt|xlsx|jsonl?)$/i };

const named = (label: string, help = ''): Meaning => ({ label, kind: 'choice', detail: '', help });

/** The files, templates or domains that a line which starts so could name. */
export function namesInWorkspace(before: string, source: string, options: CheckOptions): Offer | undefined {
  const { path = 'main.parl', files = noFiles } = options;
  const [, directive, typed = ''] = /^\s*@(extends|domain)\s+(.*)$/.exec(before) ?? [];
  if (directive === 'extends') return { typed, options: templateNames(path, files.list()).map((name) => named(name)) };
  if (directive === 'domain') {
    return { typed, options: check(source, options).scoped?.report.domains.map(({ name }) => named(name)) ?? [] };
  }

  const [, taker, begun = ''] = /(^\s*@include\s+|^\s*@(?:lexicon|cases)\s+|\bschema\()("[^"]*|)$/.exec(before) ?? [];
  if (!taker) return undefined;
  const ending = Object.entries(endings).find(([word]) => taker.includes(word))?.[1] ?? /./;
  const paths = files.list().filter((other) => other !== path && ending.test(other));
  const offered = paths
    .sort((a, b) => Number(isPromptPath(b)) - Number(isPromptPath(a)))
    .map((other) => JSON.stringify(relativePath(path, other)));
  return {
    typed: begun,
    options: [...offered, ...(taker.includes('lexicon') ? ['off'] : [])].map((name) => named(name)),
  };
}

/** The terms in scope, for a line of prose. */
export function termsInScope(before: string, source: string, options: CheckOptions): Offer {
  const terms = check(source, options).scoped?.vocabulary.terms ?? [];
  return {
    typed: /[\p{L}\p{N}]*$/u.exec(before)![0],
    options: terms.map(({ term, definition }) => ({ ...named(term, definition), kind: 'term' })),
  };
}
