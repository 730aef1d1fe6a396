// A report as a reader is shown it, in the Claims tab and in its exports.

import { isDiff, type ClaimIndex } from '../../core/claims/marks.ts';
import type { Claim, Diff, LoadedDocument, Quote } from '../../core/claims/report.ts';
import { placeAt, placesIn, type Place } from '../../core/text/places.ts';

export interface Citation extends Quote {
  claim: Claim;
  /** Absent if there is no document of that name. */
  document?: LoadedDocument;
  /** Such as `spec.pdf, page 2`. */
  where: string;
}

const places = new WeakMap<LoadedDocument, Place[]>();

function whereIn(document: LoadedDocument, offset: number): string {
  if (!places.has(document)) places.set(document, placesIn(document.text));
  let line = 1;
  const label = placeAt(places.get(document)!, offset);
  for (let at = 0; !label && (at = document.text.indexOf('\n', at) + 1) && at <= offset;) line++;
  return label ?? (document.path ? `line ${line}` : '');
}

export function citationsOf(claim: Claim, { report }: ClaimIndex): Citation[] {
  const { document: name = '', quotes = [] } = claim.evidence ?? {};
  const document = report.documents.find((each) => each.name === name);
  return quotes.map((quote) => {
    const place = document && quote.found && quote.place && whereIn(document, quote.place.from);
    return { ...quote, claim, document, where: [document?.path ?? name, place].filter(Boolean).join(', ') };
  });
}

/** What it says, in short: its value, or both of a diff's. */
export function statementOf(item: Claim | Diff): string {
  if (isDiff(item)) return item.sides.map(({ value }) => value).join(item.diverges ? ' ≠ ' : ' = ');
  return item.body && (item.kind === 'axiom' ? item.body : (item.value ?? item.body));
}

/** The expression that gives its value, where that says more than the value. */
export function formulaOf(item: Claim | Diff): string | undefined {
  return isDiff(item) || item.body === statementOf(item) ? undefined : item.body;
}

/** Diverging values first, then what is marked, then the rest as it was written. No section is empty. */
export function sectionsOf({ report: { claims, diffs } }: ClaimIndex): { title: string; items: (Claim | Diff)[] }[] {
  const isMarked = ({ standing, taintedBy }: Claim): boolean =>
    standing === 'unverified' || standing === 'fails' || taintedBy.length > 0;
  return [
    { title: 'Disagreements', items: diffs.filter(({ diverges }) => diverges) },
    { title: 'Marked claims', items: claims.filter(isMarked) },
    { title: 'Claims', items: claims.filter((claim) => !isMarked(claim)) },
    { title: 'Cross-checks that agree', items: diffs.filter(({ diverges, isCircular }) => !diverges && !isCircular) },
    { title: 'Cross-checks that confirm nothing', items: diffs.filter(({ isCircular }) => isCircular) },
  ].filter(({ items }) => items.length > 0);
}
