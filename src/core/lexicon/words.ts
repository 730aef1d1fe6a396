/** Each looks like the plural of a shorter word. */
const falsePlural = /(?:^| )(?:news|its|as|is|us|has|was|his|yes|does|goes)$/i;

/** Lower case, with every offset kept. */
export function fold(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ').replaceAll('’', "'");
}

/** What two spellings of one name have in common. */
export function keyOf(name: string): string {
  return fold(name).trim().replace(/\s+/g, ' ');
}

/** The regular English plural, if the phrase can have one. */
export function pluralOf(phrase: string): string | undefined {
  const of = phrase.search(/ of /i);
  if (of > 0) return (pluralOf(phrase.slice(0, of)) ?? phrase.slice(0, of)) + phrase.slice(of);
  if (!/[a-z]$/i.test(phrase) || looksPlural(phrase)) return undefined;
  const plural = /[^aeiou]y$/.test(phrase)
    ? `${phrase.slice(0, -1)}ies`
    : phrase + (/([sxz]|[cs]h)$/.test(phrase) ? 'es' : 's');
  return falsePlural.test(plural) ? undefined : plural;
}

export function looksPlural(phrase: string): boolean {
  return /[^siua]s$/.test(phrase) && !falsePlural.test(phrase);
}

/** A name less the brackets at its end, which tell it from another: `Head (branch strategy)`. */
export function shortName(name: string): string {
  return name.replace(/(?: \(|（)[^()（）]*[)）]$/, '');
}
