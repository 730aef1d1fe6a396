import type { ClaimsReport, Diff } from './report.ts';
import type { Definition, System } from './system.ts';
import { isTaintedTheorem } from './taint.ts';

type Findings = ClaimsReport['findings'];

/** Each kind of finding, with its level and its heading. */
const kinds = {
  unverified_evidence: ['issue', 'Quotes that were not found'],
  no_evidence: ['issue', 'No quote given'],
  potential_fabrication: ['issue', 'Tainted theorems'],
  diff_divergence: ['issue', 'Diverging, with consequences'],
  diff_value_divergence: ['issue', 'Diverging'],
  diff_contamination: ['warning', 'Bearing on other diffs'],
  manually_verified: ['warning', 'Vouched for'],
  number_not_quoted: ['warning', 'Numbers and dates that are not in their quotes'],
  undecided: ['warning', 'Undecided theorems'],
} as const;

export function isUnverified({ standing, isVouched }: Definition): boolean {
  return standing === 'unverified' && !isVouched;
}

/** A term or an axiom that names no source at all is taken for a definition, which needs none. */
export function lacksEvidence({ kind, standing, isVouched, evidence, origin }: Definition): boolean {
  if (standing !== 'unsupported' || isVouched) return false;
  return origin === undefined
    ? kind === 'fact' || evidence !== undefined
    : origin !== 'unknown' && origin !== 'derived';
}

export function findingsOf(system: System, diffs: readonly Diff[]): Findings {
  const claims = (test: (definition: Definition) => unknown): { name: string }[] => system.definitions.filter(test);
  const diverging = diffs.filter(({ diverges }) => diverges);
  const changesClaims = ({ impact }: Diff): boolean => impact.some(({ name }) => system.first(name));
  const found: Record<keyof typeof kinds, { name: string }[]> = {
    unverified_evidence: claims(isUnverified),
    no_evidence: claims(lacksEvidence),
    potential_fabrication: claims(isTaintedTheorem),
    diff_divergence: diverging.filter(changesClaims),
    diff_value_divergence: diverging.filter((diff) => !changesClaims(diff)),
    diff_contamination: diverging.filter((diff) => diff.impact.length && !changesClaims(diff)),
    manually_verified: claims(({ isVouched, standing }) => isVouched && standing !== 'verified'),
    number_not_quoted: claims(({ evidence }) => evidence?.lacks !== undefined),
    undecided: claims(({ standing, isVouched }) => standing === 'undecided' && !isVouched),
  };
  return (Object.keys(kinds) as (keyof typeof kinds)[])
    .map((kind) => ({ kind, level: kinds[kind][0], names: found[kind].map(({ name }) => name) }))
    .filter(({ names }) => names.length);
}

/** The consistency report, as plain lines. */
export function describeFindings(findings: Findings): string {
  const verdict = findings.some(({ level }) => level === 'issue') ? 'Not consistent.' : 'Consistent.';
  const lines = findings.map(({ kind, names }) => `  ${kinds[kind as keyof typeof kinds][1]}: ${names.join(', ')}`);
  return [verdict, ...lines].join('\n');
}
