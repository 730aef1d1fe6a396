// Completion, hover and definitions in a file of claims.

import type { SyntaxNode } from '@lezer/common';
import type { Range } from '../base/diagnostic.ts';
import { isClaimsPath, relativePath, resolvePath } from '../base/files.ts';
import { excerpt } from '../base/source.ts';
import type { Checker } from '../claims/checker.ts';
import { claimsParser } from '../claims/forms.ts';
import { importedPath, importNameOf } from '../claims/modules.ts';
import type { Claim, ClaimsReport, Diff } from '../claims/report.ts';
import { quoted } from '../claims/value.ts';
import { isDirective, keywordHelp, words, type Word } from '../claims/words.ts';
import { placeAt, placesIn } from '../text/places.ts';
import type { Meaning } from './describe.ts';
import type { Hover } from './hover.ts';

/** A file of claims, checked. */
export interface Checked {
  source: string;
  path: string;
  checker: Checker;
  report: ClaimsReport;
}

/** Where an item stands in its list. */
interface Slot {
  /** The item itself, unless it is yet to be typed. */
  node?: SyntaxNode;
  text: string;
  list?: SyntaxNode;
  index: number;
  head?: string;
  /** The text of the item before it. */
  after?: string;
}

const atoms = new Set(['Symbol', 'Builtin', 'Variable', 'Keyword', 'Number', 'Boolean', 'String', 'OpenString']);

function slotIn(list: SyntaxNode | null, offset: number, source: string, node?: SyntaxNode): Slot {
  const text = node ? source.slice(node.from, node.to) : '';
  if (list?.name !== 'List') return { node, text, index: 0 };
  const before: string[] = [];
  for (let item = list.firstChild; item && item.to <= offset; item = item.nextSibling) {
    if (item.name === 'List' || atoms.has(item.name)) before.push(source.slice(item.from, item.to));
  }
  return { node, text, list, index: before.length, head: before[0], after: before.at(-1) };
}

/** Undefined in a comment. `side` says which neighbour of the offset counts. */
function slotAt(source: string, offset: number, side: -1 | 1): Slot | undefined {
  const node = claimsParser.parse(source).resolveInner(offset, side);
  if (node.name === 'Comment') return undefined;
  if (atoms.has(node.name)) return slotIn(node.parent, node.from, source, node);
  const list = node.name === '(' ? node.parent : node.name === ')' ? (node.parent?.parent ?? null) : node;
  return slotIn(list, offset, source);
}

/** Where a slot's list itself stands. */
function outerSlot({ list }: Slot, source: string): Slot | undefined {
  return list && slotIn(list.parent, list.from, source, list);
}

function isImportName(slot: Slot, source: string): boolean {
  return slot.head === 'quote' && outerSlot(slot, source)?.head === 'import';
}

const standings: Record<Claim['standing'], string> = {
  verified: 'Its quotes were found',
  vouched: 'It is vouched for',
  unverified: 'A quote was not found',
  unsupported: 'It gives no quote',
  holds: 'It holds',
  undecided: 'It is undecided',
  fails: 'It does not hold',
};

const ticked = (text: string): string => `\`${excerpt(text, 200).replaceAll('`', "'")}\``;

function aboutTaint({ taintedBy, doubtedBy }: Claim | Diff): string {
  if (taintedBy.length) return ` It is tainted by ${taintedBy.slice(0, 8).map(ticked).join(', ')}.`;
  return doubtedBy ? ` It rests on ${ticked(doubtedBy)}, whose value is in doubt.` : '';
}

function aboutClaim(claim: Claim): Meaning {
  const { name, kind, body, value, standing, evidence } = claim;
  const isComputed = kind === 'term' && standing === 'unsupported';
  const grounds = isComputed
    ? ''
    : ` ${standings[standing]}${evidence?.quotes.length ? ` in ${ticked(evidence.document)}` : ''}.`;
  const what = !body
    ? 'A primitive'
    : `${kind === 'axiom' ? 'An' : 'A'} ${kind}${body === value ? '' : `: ${ticked(body)}`}`;
  const detail = body && value !== undefined ? ` = ${excerpt(value, 40)}` : '';
  return { label: name, kind: 'value', detail, help: `${what}.${grounds}${aboutTaint(claim)}` };
}

function aboutDiff(diff: Diff): string {
  const [first, second] = diff.sides.map(({ name, value }) => `${ticked(name)} is ${ticked(value)}`);
  const changed = diff.impact
    .slice(0, 8)
    .map(({ name, after }) => ticked(name) + (after ? ` to ${ticked(after)}` : ''));
  const impact = changed.length ? ` In place of the first, the second would change ${changed.join(', ')}.` : '';
  const circular = diff.isCircular ? ' That confirms nothing: each needs a source that the other lacks.' : '';
  return `${first}, ${diff.diverges ? 'but' : 'and'} ${second}.${impact}${circular}${aboutTaint(diff)}`;
}

function wordsOf(...roles: Word['role'][]): Meaning[] {
  return [...words]
    .filter(([label, { role }]) => roles.includes(role) && label !== 'evidence')
    .map(([label, { role, usage, help }]) => ({
      label,
      kind: role === 'directive' ? 'directive' : 'function',
      detail: usage.slice(label.length + 1, -1),
      help,
    }));
}

function choice(label: string, help = ''): Meaning {
  return { label, kind: 'choice', detail: '', help };
}

/** A list for a very long file holds only the names that have what is typed in them, and only so many. */
const mostNames = 500;

function optionsFor(slot: Slot, { source, path, checker, report }: Checked): Meaning[] {
  const { node, text, list, index, head = '' } = slot;
  const outer = outerSlot(slot, source);
  const others = (): string[] => checker.files.list().filter((other) => other !== path);
  if (!list || !outer) return [];
  if (head === 'evidence' && index === 1) return report.documents.map(({ name, path }) => choice(quoted(name), path));
  if (head === 'load-document' && index === 2)
    return others().map((other) => choice(quoted(relativePath(path, other))));
  if (isImportName(slot, source))
    return others().flatMap((other) => (isClaimsPath(other) ? choice(importNameOf(other, path)) : []));
  if (node?.name.endsWith('String') || node?.name === 'Number' || outer.after === ':quotes') return [];
  if (outer.after === ':evidence' && index === 0) return [choice('evidence', words.get('evidence')!.help)];
  if (isDirective(head) && index === 1) return [];

  const takesKeyword =
    !text && !slot.after?.startsWith(':') && index >= (head === 'diff' || head === 'evidence' ? 2 : 3);
  const keywords = words.get(head)?.keywords;
  if (text.startsWith(':') || (keywords && takesKeyword))
    return (keywords ?? []).map((keyword) => choice(keyword, keywordHelp[keyword]));
  if (text.startsWith('?')) {
    const variables = (source.slice(0, node!.from) + source.slice(node!.to)).match(/(?<=[\s(])\?[^\s();"]+/g);
    return [...new Set(variables)].slice(-mostNames).map((variable) => choice(variable));
  }
  if (index === 0 && !outer.list) return wordsOf('directive', 'effect');

  const claims =
    report.claims.length > mostNames ? report.claims.filter(({ name }) => name.includes(text)) : report.claims;
  const isListed = outer.after === ':using' || head === 'diff';
  const isHead = index === 0 && !isListed;
  const names = claims.filter(({ kind }) =>
    isHead ? kind === 'term' : isListed || kind !== 'axiom' || head === 'derive',
  );
  const rest = isHead ? wordsOf('operator', 'form') : isListed ? [] : [choice('true'), choice('false')];
  return [...names.slice(-mostNames).map(aboutClaim), ...rest];
}

export function completeClaims(checked: Checked, offset: number): (Range & { options: Meaning[] }) | null {
  const slot = slotAt(checked.source, offset, -1);
  if (!slot) return null;
  const { node } = slot;
  if (node?.name === 'String' && offset === node.to) return null;
  const options = optionsFor(slot, checked);
  // A quote that has just been opened seems to run on to the next string's, on some later line.
  const isClosed = node?.name === 'String' && !slot.text.includes('\n');
  return options.length ? { from: node?.from ?? offset, to: isClosed ? node.to : offset, options } : null;
}

function namedAt({ node, text }: Slot, { path, checker, report }: Checked): Claim | Diff | undefined {
  if (node?.name !== 'Symbol' && node?.name !== 'Builtin') return undefined;
  const name = checker.modules.resolve(text, checker.modules.at(path)!);
  const all = [...report.claims, ...report.diffs].filter((named) => named.name === name);
  const here = all.find(({ file, from }) => file === path && from === node.parent?.from);
  return here ?? all[0];
}

/** The document that the quote in this slot is from, and its place there. */
function quoteAt(
  slot: Slot,
  { source, path, report }: Checked,
): { text: string; path?: string; place: Range } | undefined {
  const { node } = slot;
  const isListed = outerSlot(slot, source)?.after === ':quotes';
  if (node?.name !== 'String' || !(isListed || slot.after === ':quotes')) return undefined;
  const { evidence } =
    report.claims.find(({ file, from, to }) => file === path && from < node.from && node.to <= to) ?? {};
  const { found, place } = evidence?.quotes[isListed ? slot.index : 0] ?? {};
  const document = report.documents.find(({ name }) => name === evidence?.document);
  return found && place && document ? { ...document, place } : undefined;
}

const contextCharacters = 80;

/** A true quote can still mislead by what it leaves out, so it is shown with the words around it. */
function inContext(text: string, { from, to }: Range): string {
  const [start, end] = [Math.max(0, from - contextCharacters), to + contextCharacters];
  const passage = `${text.slice(start, from)}\`${excerpt(text.slice(from, to).replaceAll('`', "'"), 400)}\`${text.slice(to, end)}`;
  return `${start ? '…' : ''}${passage.replace(/\s+/g, ' ')}${end < text.length ? '…' : ''}`;
}

export function hoverClaims(checked: Checked, offset: number): Hover | null {
  const slot = slotAt(checked.source, offset, 1);
  if (!slot?.node) return null;
  const { from, to } = slot.node;
  const quote = quoteAt(slot, checked);
  if (quote) {
    const { text, path, place } = quote;
    const where = placeAt(placesIn(text), place.from) ?? `line ${text.slice(0, place.from).split('\n').length}`;
    return { from, to, signature: `${path}, ${where}`, help: inContext(text.replaceAll('`', "'"), place) };
  }
  const word = words.get(slot.text);
  const named = word && slot.index === 0 ? undefined : namedAt(slot, checked);
  if (named && 'sides' in named) return { from, to, signature: named.name, help: aboutDiff(named) };
  if (named) {
    const { label, detail, help } = aboutClaim(named);
    return { from, to, signature: label + detail, help };
  }
  if (word) return { from, to, signature: word.usage, help: word.help };
  return slot.node.name === 'Keyword' && slot.text in keywordHelp
    ? { from, to, signature: slot.text, help: keywordHelp[slot.text]! }
    : null;
}

/** Of a name, a module, a document or a quote. */
export function definitionInClaims(checked: Checked, offset: number): (Range & { file: string }) | null {
  const { source, path, report } = checked;
  const slot = [slotAt(source, offset, 1), slotAt(source, offset, -1)].find((slot) => slot?.node);
  if (!slot) return null;
  const quote = quoteAt(slot, checked);
  if (quote?.path) return { file: quote.path, ...quote.place };
  const written = slot.text.replace(/^"|"$/g, '');
  const file = isImportName(slot, source)
    ? importedPath(written, path)
    : slot.head === 'load-document' && slot.index === 2
      ? resolvePath(path, written)
      : slot.head === 'evidence' && report.documents.find(({ name }) => name === written)?.path;
  if (file) return report.uses.includes(file) ? { file, from: 0, to: 0 } : null;
  const named = namedAt(slot, checked);
  return named ? { file: named.file, from: named.from, to: named.to } : null;
}
