import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Ambiguity, Lexicon, Note, Section } from './lexicon.ts';
import { Matcher } from './match.ts';
import { parseLexicon } from './parse.ts';
import { mergeSections, type Clash, type SourcedTerm } from './scope.ts';

export type SourcedNote<Of extends Note = Note> = Of & { file: string };

/** All that the lexicons in a prompt's scope say. It is plain data. */
export interface Vocabulary {
  terms: SourcedTerm[];
  relationships: SourcedNote[];
  ambiguities: SourcedNote<Ambiguity>[];
  dialogue: SourcedNote[];
  overridden: Clash[];
  clashes: Clash[];
  /** SHA-256 of what it says, without its layout. */
  digest: string;
}

export interface VocabularySource {
  section: Section;
  file: string;
  /** It is the workspace's, and so wins a conflict. */
  own: boolean;
}

const textsKept = 8;

/** Reads lexicons, and remembers the last few: a large one takes longer than a keystroke may, and seldom changes. */
export class Lexicons {
  private readonly parsed = new Map<string, Lexicon>();
  private readonly matchers = new WeakMap<Vocabulary, Matcher<SourcedTerm>>();
  private merged?: { sources: readonly VocabularySource[]; vocabulary: Vocabulary };

  parse(markdown: string): Lexicon {
    const lexicon = this.parsed.get(markdown) ?? parseLexicon(markdown);
    this.parsed.delete(markdown);
    this.parsed.set(markdown, lexicon);
    if (this.parsed.size > textsKept) this.parsed.delete(this.parsed.keys().next().value!);
    return lexicon;
  }

  merge(sources: readonly VocabularySource[]): Vocabulary {
    const last = this.merged?.sources;
    const isSame = ({ section, file, own }: VocabularySource, index: number): boolean =>
      section === last![index]!.section && file === last![index]!.file && own === last![index]!.own;
    if (last?.length !== sources.length || !sources.every(isSame))
      this.merged = { sources, vocabulary: vocabularyOf(sources) };
    return this.merged!.vocabulary;
  }

  matcher(vocabulary: Vocabulary): Matcher<SourcedTerm> {
    const matcher = this.matchers.get(vocabulary) ?? new Matcher(vocabulary.terms, vocabulary.ambiguities);
    this.matchers.set(vocabulary, matcher);
    return matcher;
  }
}

function vocabularyOf(sources: readonly VocabularySource[]): Vocabulary {
  const notes = <Of extends Note>(pick: (section: Section) => Of[]): SourcedNote<Of>[] =>
    sources.flatMap(({ section, file }) => pick(section).map((note) => ({ ...note, file })));
  const merged = mergeSections(sources);
  const relationships = notes((section) => section.relationships);
  const ambiguities = notes((section) => section.ambiguities);
  const dialogue = notes((section) => section.dialogue);
  const content = [
    merged.terms.map(({ term, definition, aliases, advice = '' }) => [term, definition, aliases, advice]),
    ...[relationships, ambiguities, dialogue].map((list) => list.map(({ text }) => text)),
  ];
  return {
    ...merged,
    relationships,
    ambiguities,
    dialogue,
    digest: bytesToHex(sha256(utf8ToBytes(JSON.stringify(content)))),
  };
}
