// How far each claim can be trusted, in the words that a reader is shown.

import type { Claim, ClaimsReport, Diff } from './report.ts';

export interface Mark {
  tone: 'ok' | 'warn' | 'bad';
  label: string;
}

const verified: Mark = { tone: 'ok', label: 'Verified' };
const holds: Mark = { tone: 'ok', label: 'Holds' };
const workedOut: Mark = { tone: 'ok', label: 'Worked out' };

export function isDiff(item: Claim | Diff): item is Diff {
  return 'sides' in item;
}

export function markOf(item: Claim | Diff): Mark {
  const tainted: Mark = { tone: 'bad', label: 'Tainted' };
  const doubted: Mark | undefined = item.doubtedBy ? { tone: 'warn', label: 'Rests on a value in doubt' } : undefined;
  if (isDiff(item)) {
    if (item.taintedBy.length) return tainted;
    if (item.diverges) return { tone: 'warn', label: 'They differ' };
    if (item.isCircular) return { tone: 'warn', label: 'Not an independent check' };
    return doubted ?? { tone: 'ok', label: 'They agree' };
  }
  const { standing, taintedBy, evidence, kind, body, restsOn } = item;
  if (standing === 'unverified') return { tone: 'bad', label: 'Quote not found' };
  if (standing === 'fails') return { tone: 'bad', label: 'Does not hold' };
  if (taintedBy.length) return tainted;
  if (standing === 'undecided') return { tone: 'warn', label: 'Undecided' };
  if (standing === 'vouched') return { tone: 'ok', label: 'Vouched for' };
  if (evidence?.ambiguous) return { tone: 'warn', label: `${evidence.ambiguous} can mean two dates` };
  if (evidence?.lacks !== undefined) return { tone: 'warn', label: `${evidence.lacks} is not in its quote` };
  if (doubted) return doubted;
  if (standing === 'holds') return holds;
  if (standing === 'verified') return verified;
  if (kind === 'term' && !body) return { tone: 'ok', label: 'A name' };
  return kind === 'term' && restsOn.length ? workedOut : { tone: 'warn', label: 'No quote' };
}

/** A report's claims and diffs by name, and what leads from one to another. */
export class ClaimIndex {
  readonly claims: ReadonlyMap<string, Claim>;
  readonly diffs: ReadonlyMap<string, Diff>;

  constructor(readonly report: ClaimsReport) {
    this.claims = new Map(report.claims.map((claim) => [claim.name, claim]));
    this.diffs = new Map(report.diffs.map((diff) => [diff.name, diff]));
  }

  /** The claims that it names directly. */
  groundsOf(item: Claim | Diff): Claim[] {
    const names = isDiff(item) ? item.sides.map(({ name }) => name) : item.restsOn;
    return [...new Set(names)].flatMap((name) => this.claims.get(name) ?? []);
  }

  /** All that it rests on, each once and under the first that leads to it, as far as `most`. */
  chainOf(item: Claim | Diff, most = 200): { claim: Claim; depth: number }[] {
    const chain: { claim: Claim; depth: number }[] = [];
    const seen = new Set<Claim | Diff>([item]);
    const below = (above: Claim | Diff, depth: number): typeof chain =>
      this.groundsOf(above)
        .map((claim) => ({ claim, depth }))
        .reverse();
    for (const pending = below(item, 0); pending.length && chain.length < most;) {
      const next = pending.pop()!;
      if (seen.has(next.claim)) continue;
      seen.add(next.claim);
      chain.push(next);
      for (const ground of below(next.claim, next.depth + 1)) pending.push(ground);
    }
    return chain;
  }

  /** All that a marked claim takes with it. */
  taintedBy({ name }: Claim): (Claim | Diff)[] {
    return [...this.report.claims, ...this.report.diffs].filter(({ taintedBy }) => taintedBy.includes(name));
  }
}

/** Such as "9 verified", with nothing that there is none of. */
export function tallyOf({ claims, diffs }: ClaimsReport): Mark[] {
  const marks = claims.map(markOf);
  const isSource = ({ standing }: Claim): boolean => standing === 'unverified' || standing === 'fails';
  const counts: [number, Mark['tone'], string, string?][] = [
    [diffs.filter(({ diverges }) => diverges).length, 'warn', 'disagreement', 'disagreements'],
    [claims.filter(({ standing }) => standing === 'unverified').length, 'bad', 'not found'],
    [claims.filter(({ standing }) => standing === 'fails').length, 'bad', 'false'],
    [claims.filter((claim) => claim.taintedBy.length && !isSource(claim)).length, 'bad', 'tainted'],
    [marks.filter(({ tone }) => tone === 'warn').length, 'warn', 'in doubt'],
    [marks.filter((mark) => mark === verified).length, 'ok', 'verified'],
    [marks.filter((mark) => mark === holds || mark === workedOut).length, 'ok', 'worked out'],
  ];
  return counts.flatMap(([amount, tone, one, many = one]) =>
    amount ? { tone, label: `${amount.toLocaleString('en')} ${amount === 1 ? one : many}` } : [],
  );
}

/** Whether its mark says more than that its sides agree or differ. */
export function isSuspect(diff: Diff): boolean {
  const { tone } = markOf(diff);
  return tone === 'bad' || (tone === 'warn' && !diff.diverges);
}
