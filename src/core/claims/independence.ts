// Two equal values confirm each other only if each rests on something that the other does not.

import { claimLimits } from './limits.ts';
import type { Claim, Diff } from './report.ts';
import { datesIn } from './written-dates.ts';

/** It brings something of its own, where other claims only work with what they name. */
function isSource({ kind, body, evidence, restsOn }: Claim): boolean {
  return kind === 'fact' || kind === 'axiom' || evidence !== undefined || (body !== '' && restsOn.length === 0);
}

/** Its date, or its number at any scale, since `20%` gives both 20 and 0.2. */
function figureOf({ body }: Claim): string | undefined {
  if (/^-?\d/.test(body) && Number.isFinite(Number(body))) return Math.abs(Number(body)).toExponential().split('e')[0];
  return body[0] === '"' ? datesIn(body)[0]?.day : undefined;
}

/** The same words under another name are the same source, unless the two take different figures from them. */
function restates(a: Claim, b: Claim): boolean {
  if (!a.evidence || a.evidence.document !== b.evidence?.document) return false;
  const overlaps = a.evidence.quotes.some(({ place: x }) =>
    b.evidence!.quotes.some(({ place: y }) => x && y && x.from < y.to && y.from < x.to),
  );
  if (!overlaps) return false;
  const [first, second] = [figureOf(a), figureOf(b)];
  return first === undefined || second === undefined || first === second;
}

/** Marks each diff whose sides are equal but not independent, or not shown to be within the limit on steps. */
export function markCircular(claims: readonly Claim[], diffs: readonly Diff[]): void {
  const equal = diffs.filter(({ diverges }) => !diverges);
  if (!equal.length) return;
  const named = new Map<string, Claim[]>(claims.map(({ name }) => [name, []]));
  for (const claim of claims) named.get(claim.name)!.push(claim);
  let steps: number = claimLimits.stepsInAll;

  function sourcesOf(side: string): Set<Claim> {
    const sources = new Set<Claim>();
    const reached = new Set([side]);
    for (const name of reached) {
      for (const claim of named.get(name) ?? []) {
        if ((steps -= 1 + claim.restsOn.length) < 0) return sources;
        if (isSource(claim)) sources.add(claim);
        for (const ground of claim.restsOn) reached.add(ground);
      }
    }
    return sources;
  }

  function addsTo(own: Set<Claim>, others: Set<Claim>): boolean {
    const listed = [...others];
    const size = ({ evidence }: Claim): number => evidence?.quotes.length || 1;
    const isRestated = (source: Claim): boolean =>
      listed.some((other) => (steps -= size(source) * size(other)) < 0 || restates(source, other));
    return [...own].some((source) => !others.has(source) && !isRestated(source));
  }

  for (const diff of equal) {
    const [first, second] = [sourcesOf(diff.sides[0].name), sourcesOf(diff.sides[1].name)];
    diff.isCircular = !(addsTo(first, second) && addsTo(second, first)) || steps < 0;
  }
}
