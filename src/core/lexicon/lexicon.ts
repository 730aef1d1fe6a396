import type { Range } from '../base/diagnostic.ts';

/** Its range covers its whole lines, less the last newline. Its texts have no markup, but for code in backticks. */
export interface Term extends Range {
  term: string;
  definition: string;
  aliases: string[];
  /** A sentence that stands where aliases belong. It matches nothing. */
  advice?: string;
  /** The heading that it stands under, unless that is the file's title or a domain's. */
  group?: string;
  /** From 1. */
  line: number;
}

/** What a person writes of a term. */
export type Wording = Pick<Term, 'term' | 'definition' | 'aliases'>;

export interface Note {
  text: string;
  /** From 1. */
  line: number;
}

export interface Ambiguity extends Note {
  /** The words that are flagged. */
  words: string[];
}

/** What a domain lists under "Applies when". */
export interface Signals {
  dependencies: string[];
  keywords: string[];
  extensions: string[];
}

/** A domain, or a stretch of the file that is outside every domain. */
export interface Section extends Range {
  domain?: string;
  /** From 1. */
  line: number;
  signals: Signals;
  terms: Term[];
  relationships: Note[];
  ambiguities: Ambiguity[];
  dialogue: Note[];
}

export interface Lexicon {
  /** Those of every section, in the order of the file. */
  terms: Term[];
  sections: Section[];
}
