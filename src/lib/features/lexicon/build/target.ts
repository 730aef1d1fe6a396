// The lexicon that terms are bound for, and the writing of a change that the person has accepted.

import { compilation } from '$lib/state/compilation.svelte.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { library, libraryId } from '$lib/state/workspace/library.svelte.ts';
import { accept, compare, type Comparison } from '$lib/state/workspace/proposals.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { count } from '$lib/ui/format.ts';
import { distinct } from '../../../../assist/lexicon/candidate.ts';
import { enterTerms, termsOf, type Confirmed } from '../../../../assist/lexicon/enter.ts';
import { foldersAround, lexiconName, libraryFolder } from '../../../../core/base/files.ts';
import { listNames } from '../../../../core/base/names.ts';
import { pathKey } from '../../../../core/base/paths.ts';
import type { Term } from '../../../../core/lexicon/lexicon.ts';
import { Lexicons } from '../../../../core/lexicon/vocabulary.ts';
import { keyOf } from '../../../../core/lexicon/words.ts';
import { splitAliases } from '../aliases.ts';

/** Where terms go, as its fields have it: a domain that is there, a new one, or with none, the workspace. */
export interface Scope {
  isNew: boolean;
  domain: string;
  keywords: string;
  dependencies: string;
}

export interface Change {
  file: Comparison;
  reasons: string[];
  isWritable: boolean;
}

export interface Target {
  path: string;
  /** Absent if there is no such file yet. */
  text?: string;
  /** It is the global lexicon, seen from another workspace. */
  isElsewhere: boolean;
  /** Those that it has in the domain, or outside every domain. */
  terms: Term[];
}

const lexicons = new Lexicons();

/** The lexicon that is open, or else the nearest to the open file. */
function ownLexicon(): { path: string; text?: string } {
  const { file, files, isLibrary } = session.workspace;
  if (file && compilation.isLexicon(file.path)) return { path: file.path, text: file.text };
  const [nearest] = foldersAround(isLibrary ? '' : (file?.path ?? '')).flatMap((folder) =>
    files.filter(({ path }) => pathKey(path) === pathKey(folder + lexiconName)),
  );
  return { path: nearest?.path ?? lexiconName, text: nearest?.text };
}

export function globalText(): string | undefined {
  const text = library.texts.get(lexiconName);
  return typeof text === 'string' ? text : undefined;
}

function domainsIn(text = ''): string[] {
  return lexicons.parse(text).sections.flatMap(({ domain }) => domain ?? []);
}

export function knownDomains(): string[] {
  return distinct([...domainsIn(ownLexicon().text), ...domainsIn(session.workspace.isLibrary ? '' : globalText())]);
}

export function scopeOf(domain: string): Scope {
  return { isNew: false, domain, keywords: '', dependencies: '' };
}

/** Makes a scope one that can be chosen now: its domain may have been made or removed, and the library needs one. */
export function settle(scope: Scope): Scope {
  const domains = knownDomains();
  const needsOne = session.workspace.isLibrary && !scope.domain;
  const known = needsOne ? domains[0] : domains.find((name) => keyOf(name) === keyOf(scope.domain));
  return Object.assign(scope, { domain: known ?? scope.domain, isNew: !known && (needsOne || !!scope.domain) });
}

export function isChosen({ isNew, domain }: Scope): boolean {
  return !isNew || domain.trim() !== '';
}

/** Read in a component, it follows the workspace and the library. */
export function targetOf(scope: Scope): Target {
  const [own, domain] = [ownLexicon(), scope.domain.trim()];
  const isOwn = !domain || session.workspace.isLibrary || domainsIn(own.text).map(keyOf).includes(keyOf(domain));
  const { path, text } = isOwn ? own : { path: libraryFolder + lexiconName, text: globalText() };
  return { path, text, isElsewhere: !isOwn, terms: termsOf(lexicons.parse(text ?? ''), domain) };
}

export function reasonsFor({ added, updated }: { added: string[]; updated: string[] }): string[] {
  const told = (verb: string, terms: string[]): string[] =>
    terms.length ? [`${verb} ${count(terms.length, 'term')}: ${listNames(terms)}.`] : [];
  return [...told('Adds', added), ...told('Updates', updated)];
}

export function changeOf({ path, text, isElsewhere }: Target, confirmed: readonly Confirmed[], scope: Scope): Change {
  const { text: after, ...names } = enterTerms(
    text ?? '',
    confirmed.map((each) => ({ ...each, term: each.term.trim(), definition: each.definition.trim() })),
    {
      domain: scope.domain.trim() || undefined,
      keywords: splitAliases(scope.keywords),
      dependencies: splitAliases(scope.dependencies),
    },
  );
  const file = isElsewhere ? { path, before: text, after, isStale: false } : compare([{ path, after }])[0]!;
  const reasons = reasonsFor(names);
  return { file, reasons, isWritable: reasons.length > 0 && isChosen(scope) && !file.problem };
}

/** Writes what was shown, or else throws and writes nothing. */
export async function write({ isElsewhere }: Target, shown: Comparison): Promise<void> {
  const { before = '', after } = shown;
  if (!isElsewhere) {
    if (!accept([shown])) throw new Error('The file has changed meanwhile.');
    return;
  }
  await writeGlobal(before, after);
}

/** Changes the global lexicon if it is still as it was shown, and offers to undo that. */
export async function writeGlobal(
  before: string,
  after: string,
  notice = 'Changed your global lexicon.',
): Promise<void> {
  await replaceGlobal(before, after);
  const undo = (): Promise<void> =>
    replaceGlobal(after, before).catch((error) => notices.fail('Nothing was undone.', error));
  notices.show(notice, { action: { label: 'Undo', run: undo } });
}

async function replaceGlobal(from: string, to: string): Promise<void> {
  try {
    await library.change(lexiconName, (text) => {
      if (text !== from) throw new Error('Your global lexicon has changed meanwhile.');
      return to;
    });
    await session.announce(libraryId);
  } catch (error) {
    await library.load();
    throw error;
  }
}
