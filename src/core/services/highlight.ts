// Highlights Parlance's own two languages, with the grammars that the editor and the compiler use.

import { highlightTree, type Highlighter } from '@lezer/highlight';
import { parser as claimsParser } from '../../../grammar/claims.grammar';
import { mixedParser } from '../syntax/parser.ts';
import { claimsTags, promptTags } from '../syntax/tags.ts';

export type SourceLanguage = keyof typeof parsers;

const parsers = {
  parl: mixedParser((parser) => parser.configure({ props: [promptTags] })),
  pltg: claimsParser.configure({ props: [claimsTags] }),
};

/** `put` is given each stretch that has a style, in order. */
export function highlight(
  text: string,
  language: SourceLanguage,
  highlighter: Highlighter,
  put: (from: number, to: number, style: string) => void,
): void {
  highlightTree(parsers[language].parse(text), highlighter, put);
}
