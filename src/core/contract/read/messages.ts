import type { Problem } from '../../base/problem.ts';
import { bounds } from './bounds.ts';
import { excerpt } from './loose.ts';

/** The liberties that can be taken with a reply's text, by code. Those taken with its values are worded in `fit/`. */
const liberties = {
  reasoning: 'The reasoning was set aside.',
  fence: 'The value was taken out of a code fence.',
  prose: 'The text around the value was set aside.',
  correction: 'The reply corrected itself, so its later answer was taken.',
  'other-values': 'Other values in the reply, which were not its answer, were set aside.',
  sentence: 'The value was taken out of a sentence.',
  markup: 'Marks around the value were removed.',
  yaml: 'The reply was read as YAML.',
  'markdown-list': 'The reply was read as a Markdown list.',
  'markdown-table': 'The reply was read as a Markdown table.',
  'labelled-lines': 'The reply was read as lines of names and values.',
  'json-lines': 'Objects that followed one another were read as a list.',
  'code-blocks': 'The files were taken from named code blocks.',
  comment: 'Comments were removed.',
  'extra-comma': 'A comma with nothing after it was removed.',
  'missing-comma': 'A missing comma was added.',
  'quote-marks': 'Other quotation marks were read as straight double ones.',
  'bare-key': 'Keys without quotation marks were accepted.',
  'inner-quote': 'Unescaped quotation marks within a string were kept as text.',
  'raw-control': 'Line breaks or tabs within a string were kept as text.',
  escape: 'A backslash that JSON does not allow was read as it was written.',
  punctuation: "Other punctuation was read as JSON's commas, colons or brackets.",
} as const;

export type Liberty = keyof typeof liberties;

export function libertyFixes(taken: Iterable<Liberty>): Problem[] {
  return [...new Set(taken)].map((code) => ({ code, message: liberties[code] }));
}

/** The ways in which a reply can fail as a whole. */
export const failures = {
  empty: (expected: string): Problem => ({ code: 'empty', message: `The reply has no answer. Expected ${expected}.` }),
  noValue: (expected: string, reply: string): Problem => ({
    code: 'no-value',
    message: `Expected ${expected}, but the reply was ${excerpt(reply.trim())}.`,
  }),
  refusal: (expected: string, reply: string): Problem => ({
    code: 'refusal',
    message: `Expected ${expected}, but the reply declines to answer: ${excerpt(reply.trim())}.`,
  }),
  notPresented: (expected: string, value: string): Problem => ({
    code: 'not-the-answer',
    message: `Expected only ${expected}. The reply shows ${excerpt(value)}, but does not plainly give it as its answer.`,
  }),
  runsOn: (key: string, following: string): Problem => ({
    code: 'malformed',
    message: `It is unclear where the text of ${excerpt(key)} ends: ${excerpt(following)} may or may not belong to it.`,
  }),
  cutOff: (what: string): Problem => ({ code: 'cut-off', message: `The reply stops before the end of ${what}.` }),
  malformed: (form: string, reason: string, near: string): Problem => ({
    code: 'malformed',
    message: `The ${form} cannot be read: ${reason}${near ? `, at ${excerpt(near)}` : ''}.`,
  }),
  rivals: (first: string, second: string): Problem => ({
    code: 'rival-answers',
    message: `Expected one answer, but the reply gives both ${excerpt(first)} and ${excerpt(second)}.`,
  }),
  withdrawn: (words: string): Problem => ({
    code: 'withdrawn',
    message: `The reply casts doubt on its answer (${excerpt(words.trim())}) and gives no whole new one.`,
  }),
  template: (expected: string): Problem => ({
    code: 'schema-only',
    message: `Expected ${expected}, but the reply only repeats the form of the answer, with no values in it.`,
  }),
  limit: (what: string): Problem => ({ code: 'limit', message: `The reply is too much to read: it has ${what}.` }),
  tooLong: (): Problem => failures.limit(`more than ${bounds.replyCharacters.toLocaleString('en')} characters`),
  schema: (reason: string): Problem => ({ code: 'bad-schema', message: `The schema cannot be used: ${reason}.` }),
};
