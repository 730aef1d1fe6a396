// How running text says what a word means, and what else it is called.

import { fold } from '../../core/lexicon/words.ts';
import { articles, grammarWords } from './everyday.ts';
import type { Sentence } from './sentences.ts';

export type CueKind =
  'glossary' | 'defined' | 'named' | 'abbreviated' | 'described' | 'type' | 'label' | 'bold' | 'heading' | 'folder';

/** A sign that a name is a term. */
export interface Cue {
  kind: CueKind;
  name: string;
  definition?: string;
  aliases?: string[];
  /** Of a type: its name as code has it. */
  identifier?: string;
}

const mostWords = 4;
const subject = '^(?<name>[^,;:.!?|，。：]{1,60}?)';
const aside = '(?:\\s?[(（][^()（）]{1,100}[)）]|, [^,]{1,80},)?';
const says = (verbs: string): RegExp => new RegExp(`${subject}${aside}(?:${verbs})(?<meaning>.{4,})`, 'iu');

/** Whoever writes these means to define. */
const definingVerb = says(
  [
    ' (?:shall mean|means(?! that| you| we| it)|refers? to|(?:is|are) defined as|stands for|is short for|denotes) ',
    " (?:bedeutet|bezeichnet|steht für|désigne|signifie|significa|se refiere a|se define como|betekent) (?!que? |qu[’']|nicht|dass|dat )",
    ' (?:означает|обозначает|ნიშნავს|გულისხმობს) ',
    ' [—–-] (?:это|ეს არის) ',
    '\\s?(?:是指|指的是|とは、?|(?:이란|란) )',
  ].join('|'),
);
const copula = says(
  [
    ' (?:is|are|represents|describes) (?=(?:an?|the|any|one|how|what|someone|something) )',
    ' (?:ist|sind) (?=eine? )',
    ' (?:est|sont) (?=(?:une?|des) )',
    ' (?:es|son|é|são|è|is) (?=(?:un[ao]?|uma?|een) )',
    ' (?:არის|წარმოადგენს|является|представляет собой) ',
    '\\s?是(?=一[个种套款组份类])',
  ].join('|'),
);
/** With the definite article, these mostly pass a remark. */
const weakCopula = says(" (?:ist|sind|est|sont|es|son|é|são|è) (?=(?:der|die|das|les?|las?|el|los|o|il) |l['’])");
const otherCopula = says(
  ' are (?=\\p{L}+s (?:that|which|of|for|who|used) )| (?:is|are) (?=(?:composed|made up) of )| (?=consists? of )',
);
const labelled =
  /^(?<name>[^,;:.!?|，。：]{1,50}?)(?:\s?[(（][^()（）]{1,60}[)）])?(?:: |：|\s[—–-]\s|\s?\|\s?)(?<meaning>[^|]{8,})/u;
/** "A set of files.", but not "A run goes far." */
const nounPhrase =
  /^(?:an?|eine?|une?|una) (?!(?:(?!of |for |that |which |who )\S+ ){1,3}(?:\w+[^s]s|can|may|must|will) )[^:]*\.$/i;
const quotedName = '["“„«「\'‘]?\\s?(?<name>[^,;:.!?"“”»」()，。]{2,50})';
const naming = new RegExp(
  `^(?<meaning>.{10,}?),? (?:(?:is|are) (?:called|known as|termed|referred to as)|nennt man|heißt|s['’]appelle|est appelée?|se llama|se denomina|называется|называют) ${quotedName}`,
  'iu',
);
/** The way of contracts: `Acme Ltd (the "Supplier")`. */
const christening = /\((?:the|each an?|hereinafter(?: the)?|together,? the) ["“](?<name>[^"”]{2,40})["”]\)/giu;
const otherName =
  /(?:,? \(?|[，（])?(?:(?:is |are )?(?:also|sometimes|often|formerly|previously) (?:called|known as|referred to as|named)|a\.k\.a\.?|\baka\b|auch bekannt als|auch (?=[^,()]{2,40} genannt)|(?:aussi|également) appelée?s?|también (?:llamad[oa]s?|conocid[oa]s? como)|também chamad[oa] de|также называем\p{L}+|იგივე|也称为?|又称为?|也叫做?|简称)\s?(?<names>[^,;:.()，。）]{2,80})/iu;
const abbreviation = /\s?[(（](\p{Lu}[\p{L}\d&]{0,6}\p{Lu})s?[)）]/gu;
const spelledOut = /(?<![\p{L}\d])(\p{Lu}{2,8})s? \(([\p{L}][\p{L} -]{5,70})\)/gu;

/** The name in these words, if they are no more than a name. */
export function nameIn(written: string): string | undefined {
  const words = written
    .replace(/^(?:the (?:term|word)|der begriff|le terme|el término|термин|所谓)\s?/i, '')
    .replace(/["“”„«»「」`]|^\s*['‘]|['’]\s*$|^l['’]|^[\d.)]+\s|^[^\p{L}\d]+(?=\s)/giu, '')
    .trim()
    .split(/\s+/);
  if (words.length > 1 && articles.has(fold(words[0]!))) words.shift();
  const isGrammar = (word: string): boolean =>
    word !== word.toUpperCase() || word.length < 2 ? grammarWords.has(fold(word)) : false;
  const isJoint = (word: string, at: number): boolean =>
    at > 0 && at < words.length - 1 && /^(?:of|de|du|di)$/.test(word);
  if (words.length > mostWords || words.some((word, at) => isGrammar(word) && !isJoint(word, at))) return undefined;
  const name = words.join(' ');
  const isTooLong =
    /[\p{sc=Han}\p{sc=Hiragana}]/u.test(name) && (name.length > 10 || /[的这它我]|^[こそあ][れの]/.test(name));
  return !isTooLong && /^\p{L}[\p{L}\p{M}\d '’&+#‐‑-]+$/u.test(name) ? name : undefined;
}

/** As an entry has it: with a capital and a full stop. */
export function asDefinition(meaning: string): string {
  const text = meaning.trim().replace(/[\s,;:，：]+$/, '');
  // Georgian has capitals in Unicode, but starts no sentence with one.
  const capitalised = text.replace(/^[a-zà-ÿа-я](?!\p{Lu})/u, (letter) => letter.toUpperCase());
  return /[.!?。！？]$|^$/.test(text) ? capitalised : `${capitalised}.`;
}

function definitionIn({ text, bold, isFirst }: Sentence): Cue | undefined {
  const cue = (kind: CueKind, pattern: RegExp, from = text): Cue | undefined => {
    const { name: written = '', meaning = '' } = pattern.exec(from)?.groups ?? {};
    const name = nameIn(written);
    // "The result is the same" describes something that is known already.
    if (
      !name ||
      /^(?:the (?:same|only|best|default|following|most|easiest)|a (?:bit|lot|good)|one of)\b/i.test(meaning)
    )
      return undefined;
    const isSetOff = bold.includes(name) || /["“„«「]/.test(written);
    // So does "The cost is a dollar".
    const isRemark = kind === 'described' && /^[Tt]he \p{Ll}/u.test(written);
    const weighed = kind === 'label' || (isRemark && !isSetOff) ? 'label' : isSetOff ? 'defined' : kind;
    return { kind: weighed, name, definition: asDefinition(meaning) };
  };
  // "In this guide, a berth is…"
  const clause = text.replace(/^(?:in|for|here|dans|en|im|в) ?[^,]{0,40}, /i, '');
  // One that looks like code is an option's.
  const label = isFirst && !/^(?:`|\p{Ll}+\p{Lu})/u.test(text) ? cue('label', labelled) : undefined;
  return (
    cue('defined', definingVerb, clause) ??
    cue('described', copula, clause) ??
    cue('described', otherCopula, clause) ??
    cue('named', naming) ??
    cue('label', weakCopula, clause) ??
    label
  );
}

/** The last of these words whose initials, or other letters in order, spell the abbreviation. */
function longFormOf(short: string, before: string): string | undefined {
  const words = before
    .split(/[,;:.()|]/)
    .at(-1)!
    .trim()
    .split(' ');
  const letters = [...fold(short).replace(/[^\p{L}]/gu, '')];
  const endings = Array.from({ length: Math.min(words.length, letters.length + 2) }, (_, at) => words.slice(-at - 1));
  const initials = (some: string[]): string =>
    some.flatMap((word) => word.split('-').map((part) => fold(part)[0])).join('');
  const inOrder = new RegExp(`^${letters.map((letter, at) => (at ? `[^${letter}]*${letter}` : letter)).join('')}`, 'u');
  const fitting = endings.filter(([first]) => !grammarWords.has(fold(first!)));
  const found =
    fitting.find((some) => inOrder.test(initials(some))) ?? fitting.find((some) => inOrder.test(fold(some.join(' '))));
  const long = found?.join(' ').replace(/["“”`]/g, '');
  return long && long.length > short.length + 2 ? long : undefined;
}

function abbreviationsIn(text: string): Cue[] {
  if (!/[(（]/.test(text)) return [];
  const pairs = [
    ...Array.from(text.matchAll(abbreviation), ({ 1: short, index }) => [short!, text.slice(0, index)] as const),
    ...Array.from(text.matchAll(spelledOut), ([, short, long]) => [short!, long!] as const),
  ];
  return pairs.flatMap(([short, before]) => {
    const name = longFormOf(short, before);
    return name ? { kind: 'abbreviated', name, aliases: [short] } : [];
  });
}

/** "A berth, also called a slot, …". The name is what the sentence defines, or else the words just before. */
function otherNamesIn({ text, bold }: Sentence, defined?: string): Cue | undefined {
  const found = otherName.exec(text);
  if (!found) return undefined;
  const before = text.slice(0, found.index).trim();
  const lastPhrase = before.split(' ').slice(-mostWords);
  const name =
    bold.find((span) => before.endsWith(span)) ??
    (defined && before.endsWith(defined) ? defined : undefined) ??
    nameIn(lastPhrase.slice(lastPhrase.findLastIndex((word) => grammarWords.has(fold(word))) + 1).join(' ')) ??
    defined;
  const names = found.groups!.names!.replace(/ genannt.*/, '').split(/ (?:or|and|oder|ou|o|или|ან) |[或、/]/);
  const aliases = names.flatMap((each) => nameIn(each) ?? []);
  return name && aliases.length ? { kind: 'named', name, aliases } : undefined;
}

export function cuesIn(sentence: Sentence): Cue[] {
  const { text, bold, under, isHeading } = sentence;
  const named = (kind: CueKind, written: string): Cue[] => {
    const name = nameIn(written);
    return name ? [{ kind, name }] : [];
  };
  if (isHeading) return [...named('heading', text.replace(/^what (?:is|are) |[?:]$/gi, '')), ...abbreviationsIn(text)];

  const definition = text.endsWith('?') ? undefined : definitionIn(sentence);
  // Under its own heading, a term is often explained without being named again.
  const title = under && nounPhrase.test(text) && !definition ? nameIn(under) : undefined;
  return [
    ...(definition ? [definition] : []),
    ...(title ? [{ kind: 'heading' as const, name: title, definition: text }] : []),
    ...[otherNamesIn(sentence, definition?.name) ?? []].flat(),
    ...abbreviationsIn(text),
    ...Array.from(text.matchAll(christening), ({ groups }) => named('defined', groups!.name!)).flat(),
    ...bold.flatMap((span) => named('bold', span)),
  ];
}
