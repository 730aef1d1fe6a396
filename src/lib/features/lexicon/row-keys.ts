import type { Lexicon, Term } from '../../../core/lexicon/lexicon.ts';

/** Gives each term of a lexicon a key that stays with it while the file changes, so that a row never passes to another. */
export function rowKeys(): (lexicon: Lexicon) => Map<Term, symbol> {
  let last: { name: string; key: symbol }[] = [];
  return ({ terms, sections }) => {
    const names = sections.flatMap(({ domain = '', terms }) => terms.map(({ term }) => `${domain}\n${term}`));
    // One name that differs among the same neighbours is being retyped.
    const isInPlace = names.length === last.length && names.filter((name, at) => name !== last[at]!.name).length <= 1;
    const unused = new Map<string, symbol[]>();
    for (const { name, key } of last) unused.set(name, [...(unused.get(name) ?? []), key]);
    last = names.map((name, at) => ({
      name,
      key: isInPlace ? last[at]!.key : (unused.get(name)?.shift() ?? Symbol()),
    }));
    return new Map(terms.map((term, at) => [term, last[at]!.key]));
  };
}
