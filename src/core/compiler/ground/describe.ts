// The claims so far, as a later pass is shown them.

import { dayOf } from '../../claims/calendar.ts';
import { maskConstants } from '../../claims/mask.ts';
import type { Claim, ClaimsReport, Diff } from '../../claims/report.ts';

const none = 'There are no claims.';

/** A fact, or a term that rests on nothing, is all value. */
export function isConstant({ kind, body, restsOn }: Claim): boolean {
  return kind === 'fact' || (kind === 'term' && body !== '' && restsOn.length === 0);
}

function typeOf({ value = '' }: Claim): string {
  if (dayOf(value.replaceAll('"', ''))) return '<date>';
  const masked = maskConstants(value);
  return /^<\w+>$/.test(masked) ? masked : value.startsWith('(') ? '<list>' : '<symbol>';
}

function shapeOf({ body }: Claim): string {
  return maskConstants(body).replace(/\(quote [^()]*\)/g, '<symbol>');
}

/** Names, types and the shapes of expressions: no value, quote, explanation or comment. */
export function outlineClaims({ claims }: ClaimsReport): string {
  const lineOf = (claim: Claim): string =>
    `${claim.kind} ${claim.name}${claim.body && `: ${isConstant(claim) ? typeOf(claim) : shapeOf(claim)}`}`;
  return claims.map(lineOf).join('\n') || none;
}

function taint({ taintedBy, doubtedBy }: Claim | Diff): string[] {
  if (taintedBy.length) return [`TAINTED: it rests on ${taintedBy.join(', ')}`];
  return doubtedBy ? [`IN DOUBT: it rests on ${doubtedBy}`] : [];
}

function doubt({ evidence }: Claim): string[] {
  if (evidence?.ambiguous) return [`IN DOUBT: ${evidence.ambiguous} can mean two dates`];
  return evidence?.lacks === undefined ? [] : [`IN DOUBT: its quotes do not give ${evidence.lacks}`];
}

function describeClaim(claim: Claim): string {
  const { kind, name, body, value, standing, evidence } = claim;
  const quotes = (evidence?.quotes ?? []).map(
    ({ text, found }) =>
      `${found ? 'from' : 'NOT FOUND in'} ${JSON.stringify(evidence!.document)}: ${JSON.stringify(text)}`,
  );
  return [
    `${kind} ${name}${body && `: ${body}`}${value !== undefined && body && value !== body ? ` = ${value}` : ''}`,
    ...(standing === 'fails' ? ['FALSE'] : standing === 'undecided' ? ['undecided'] : []),
    ...taint(claim),
    ...quotes,
    ...doubt(claim),
    ...(evidence?.explanation ? [`meaning: ${evidence.explanation}`] : []),
  ].join('\n  ');
}

function describeDiff(diff: Diff): string {
  const { name, sides, diverges, isCircular, impact } = diff;
  const swap = `with ${sides[1].name} in place of ${sides[0].name}`;
  const changes = impact.flatMap(({ name: changed, before, after }) =>
    diverges && after !== undefined ? `${swap}, ${changed} would be ${after} and not ${before}` : [],
  );
  const both = sides.map((side) => `${side.name} = ${side.value}`).join(' against ');
  const verdict = diverges ? 'DIVERGES' : isCircular ? 'CIRCULAR, so it confirms nothing' : 'agrees';
  return [`diff ${name}: ${verdict}, ${both}`, ...taint(diff), ...changes].join('\n  ');
}

export function describeClaims({ claims, diffs }: ClaimsReport): string {
  const ordered = diffs.toSorted((a, b) => Number(b.diverges) - Number(a.diverges));
  return [...claims.map(describeClaim), ...ordered.map(describeDiff)].join('\n') || none;
}
