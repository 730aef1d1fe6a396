// Finds terms in material with no model, and ranks them by how likely a person is to keep them.

import { fold } from '../../core/lexicon/words.ts';
import { count } from '../../core/text/figures.ts';
import { distinct, spellingOf, type Candidate, type Material, type Sighting } from './candidate.ts';
import type { Cue, CueKind } from './definitions.ts';
import { readMaterial, spreadOfTypes, type ScannedSentence } from './read-material.ts';
import { UsageCounter, type Usage } from './usage.ts';

export const mostCharacters = 5_000_000;
/** Of a glossary, which a person will want whole. */
const mostEntries = 1000;
const mostOthers = 60;
const fairScore = 4;
/** While there are fewer fair ones than this, those with half the score are offered too. */
const fewest = 12;

/** What each sign is worth, and how it is told. The strongest is first. */
const signs: Record<CueKind, [weight: number, reason: string]> = {
  glossary: [14, 'In a glossary'],
  defined: [8, 'Defined in the text'],
  named: [6, 'Named in the text'],
  described: [4.5, 'Described in the text'],
  abbreviated: [4, 'Has an abbreviation'],
  type: [3, 'The name of a type'],
  label: [2, 'Explained in a list or a remark'],
  bold: [1.5, 'Set in bold'],
  heading: [1.5, 'A heading'],
  folder: [1.5, 'The name of a folder'],
};

type Line = ScannedSentence & { file: string };

interface Lead {
  /** The strongest first. */
  cues: (Cue & { line: Line })[];
  usage?: Usage;
}

export interface Found {
  candidates: Candidate[];
  /** The material that lay past the limit, whole or in part. */
  unread: string[];
}

const isReadme = (name: string): boolean => /(?:^|\/)readme[^/]*$/i.test(name);

/** With `names`, it gives what the material says of each of those, in their order. */
export function findTerms(materials: readonly Material[], names?: readonly string[]): Found {
  const { lines, unread } = readAll(materials);
  const counter = new UsageCounter();
  const leads = new Map<string, Lead>();
  const leadFor = (key: string): Lead => leads.get(key) ?? leads.set(key, { cues: [] }).get(key)!;
  const wanted = names?.map((name) => leadFor(counter.want(name)));
  for (const line of lines) {
    for (const cue of line.cues) {
      leadFor(counter.want(cue.name)).cues.push({ ...cue, line });
      for (const alias of cue.aliases ?? []) counter.want(alias);
    }
  }
  for (const [index, { text, isName }] of lines.entries()) if (!isName) counter.count(text, index);
  for (const [key, usage] of counter.usages) if (leads.has(key) || recurs(usage)) leadFor(key).usage = usage;
  for (const { cues } of leads.values()) cues.sort((a, b) => signs[b.kind][0] - signs[a.kind][0]);

  const usesOf = (name: string): number => counter.usages.get(counter.want(name))?.count ?? 0;
  if (wanted) return { candidates: wanted.map((lead, at) => candidateOf(lead, lines, usesOf, names![at])), unread };

  const spread = spreadOfTypes(materials);
  const ranked = [...leads.values()]
    .map((lead) => ({ lead, score: scoreOf(lead, lead.usage?.isPlain ?? counter.isPlain(lead.cues[0]!.name), spread) }))
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, at) => score >= (at < fewest ? fairScore / 2 : fairScore));
  const entries = ranked.filter(({ lead }) => lead.cues[0]?.kind === 'glossary').length;
  const candidates = ranked
    .slice(0, Math.min(entries, mostEntries) + mostOthers)
    .map(({ lead }) => ({ lead, candidate: candidateOf(lead, lines, usesOf) }));
  // What is another's alias is not offered as a term, unless it has an entry or comes first.
  const taken = new Set<string>();
  const offered = candidates.filter(({ lead, candidate: { term, aliases } }) => {
    if (taken.has(counter.want(term)) && lead.cues[0]?.kind !== 'glossary') return false;
    for (const name of [term, ...aliases]) taken.add(counter.want(name));
    return true;
  });
  return { candidates: offered.map(({ candidate }) => candidate), unread };
}

/** READMEs come first and large files last, so that the limit cuts off as few files as it can. */
function readAll(materials: readonly Material[]): { lines: Line[]; unread: string[] } {
  const inOrder = materials.toSorted(
    (a, b) => Number(isReadme(b.name)) - Number(isReadme(a.name)) || a.text.length - b.text.length,
  );
  const unread: string[] = [];
  let room = mostCharacters;
  const lines = inOrder.flatMap(({ name, text }) => {
    if (text.length > room) unread.push(name);
    const read = text.slice(0, room);
    room -= read.length;
    return readMaterial({ name, text: read }).map((reading) => ({ ...reading, file: name }));
  });
  return { lines, unread };
}

function recurs({ count, alone, words, isPlain, forms }: Usage): boolean {
  return count >= 3 && !isPlain && alone > (words > 1 ? 1 : 0) && [...forms.keys()][0]!.length > 1;
}

function scoreOf({ cues, usage }: Lead, isPlain: boolean, spread: ReadonlyMap<string, number>): number {
  // A label is in bold as a matter of course.
  const kinds = [...new Set(cues.map(({ kind }) => kind))].filter(
    (kind, _, all) => kind !== 'bold' || !all.includes('label'),
  );
  const signed = kinds.reduce((sum, kind, at) => sum + signs[kind][0] / (at + 1), 0);
  if (kinds[0] === 'glossary') return 100;
  const { count = 0, asNoun = 0, capitalised = 0, alone = 0, words = 1, forms } = usage ?? {};
  const name = cues[0]?.name ?? [...forms!.keys()][0]!;
  // Where there are no articles to go by, a word is as good as it is long.
  const likeNoun = /^[ -ɏ]/.test(name)
    ? Math.min(1, (2 * asNoun + capitalised + alone / 4) / (count || 1))
    : Math.min(0.8, name.length / (/^[⺀-鿿]/.test(name) ? 4 : 10));
  const used = Math.min(8, Math.log2(Math.max(1, count))) * (0.3 + likeNoun) * (words > 1 ? 1.25 : 1);
  const bonus =
    (cues.some(({ definition }) => definition) ? 1 : 0) +
    (cues.some(({ line }) => isReadme(line.file)) ? 0.5 : 0) +
    (usage && variantsOf(usage).length > 1 ? 1 : 0);
  const files = spread.get(cues.find(({ identifier }) => identifier)?.identifier ?? '') ?? 1;
  const score = signed + used + bonus + Math.log2(files);
  if (isPlain) return signs[kinds[0] ?? 'folder'][0] >= signs.named[0] ? score * 0.7 : score * 0.25;
  // A name that the text never uses again was only the subject of a sentence.
  return count < 2 && kinds[0] !== 'defined' && kinds[0] !== 'type'
    ? score * (kinds[0] === 'label' ? 0.5 : 0.7)
    : score;
}

/** Each spelling in its shortest form, the commonest first. A name from code is no spelling. */
function variantsOf({ forms }: Usage): string[] {
  const spellings = new Map<string, { form: string; total: number }>();
  for (const [written, times] of [...forms].sort((a, b) => b[1] - a[1])) {
    if (/^\p{Ll}{2,}\p{Lu}/u.test(written) && spellings.size > 0) continue;
    const form = written.replace(/['’]s$/, '');
    const { form: best = form, total = 0 } = spellings.get(spellingOf(form)) ?? {};
    spellings.set(spellingOf(form), { form: form.length < best.length ? form : best, total: total + times });
  }
  return [...spellings.values()].sort((a, b) => b.total - a.total).map(({ form }) => form);
}

function candidateOf(
  { cues, usage }: Lead,
  lines: Line[],
  usesOf: (name: string) => number,
  given?: string,
): Candidate {
  const [strongest] = cues;
  // A common word is the label of many things, and what follows one of those labels is seldom its meaning.
  const defining = cues.find(({ definition, kind }) => definition && (kind !== 'label' || (usage?.count ?? 0) < 15));
  const variants = usage ? variantsOf(usage) : [];
  const isWritten = strongest && (strongest.kind === 'glossary' || !variants.length || /^[^ -ɏ]/.test(strongest.name));
  const name = given ?? (isWritten ? strongest.name : variants[0]!);
  // A team that mostly says the abbreviation has that for its term.
  const short = cues.find(({ kind }) => kind === 'abbreviated')?.aliases?.[0];
  const isShort = !given && short && usesOf(short) > 2 * usesOf(name);
  const term = isShort ? short : name;
  const others = variants.filter((variant) => spellingOf(variant) !== spellingOf(name));
  const uses = usesOf(term);
  const cue = defining ?? strongest;
  const sightings = [
    ...(cue ? [sightingOf(cue.line, placeOf(cue.name, cue.line.text))] : []),
    ...(usage?.seen ?? []).flatMap(({ sentence, ...range }) =>
      lines[sentence] === cue?.line ? [] : sightingOf(lines[sentence]!, range),
    ),
  ];
  const reasons = [strongest && signs[strongest.kind][1], uses > 1 && `Used ${count(uses, 'time')}`];
  return {
    term,
    definition: [isShort && `${name}.`, defining?.definition].filter(Boolean).join(' '),
    aliases: distinct([...cues.flatMap(({ aliases }) => aliases ?? []), ...(isShort ? [] : others)], [term]),
    reason: reasons.flatMap((reason) => (reason ? `${reason}.` : [])).join(' '),
    sightings: sightings.slice(0, 3),
  };
}

function placeOf(name: string, text: string): { from: number; to: number } {
  const places = [name, ...['', '_', '-'].map((joint) => name.replaceAll(' ', joint))].map((form) => {
    const from = fold(text).indexOf(fold(form));
    return { from, to: from + form.length };
  });
  return places.find(({ from }) => from >= 0) ?? { from: 0, to: 0 };
}

function sightingOf({ file, place, text }: Line, { from, to }: { from: number; to: number }): Sighting {
  const where = place ? `${file}, ${place}` : file;
  const part = (start: number, end?: number): string => text.slice(start, end).replaceAll('`', '');
  return { where, before: part(0, from), text: part(from, to), after: part(to) };
}
