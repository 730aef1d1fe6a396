// What checking a file of claims found. It is plain data, so that it can pass from a worker to the page.

import type { Diagnostic, Range } from '../base/diagnostic.ts';

/** Where a directive stands. */
export interface Written extends Range {
  file: string;
  /** From 1. */
  line: number;
}

export interface Quote {
  text: string;
  found: boolean;
  /** Where it stands in the document, or else the passage most like it. */
  place?: Range;
}

export interface Evidence {
  /** The name that the document was loaded under. */
  document: string;
  quotes: Quote[];
  explanation?: string;
  /** The claim's number or date, if none of its quotes gives it. */
  lacks?: number | string;
  /** With a date that is lacking: what a quote has instead, which can mean two days. */
  ambiguous?: string;
}

export type ClaimStatus =
  /** Every quote was found. */
  | 'verified'
  /** `verify-manual` vouches for it. */
  | 'vouched'
  /** A quote was not found, or its document is not loaded. */
  | 'unverified'
  /** It gives no quote. */
  | 'unsupported'
  /** A theorem that is true, one that is stuck, and one that is false. */
  | 'holds'
  | 'undecided'
  | 'fails';

export interface Claim extends Written {
  /** With its module's prefix. */
  name: string;
  kind: 'fact' | 'term' | 'axiom' | 'theorem';
  /** Its value, expression or formula, as source. Empty for a primitive. */
  body: string;
  /** What its name evaluates to, as source. Absent for an axiom, and if that fails. */
  value?: string;
  standing: ClaimStatus;
  evidence?: Evidence;
  origin?: string;
  /** The claims that its body, its `:using` or its template names directly. */
  restsOn: string[];
  /** The unverified claims and failed theorems that it rests on, however far back. Of any kind of claim. */
  taintedBy: string[];
  /** The nearest claim that it rests on whose number or date is not in its quotes. */
  doubtedBy?: string;
}

export interface Diff extends Written {
  name: string;
  /** The baseline (`:replace`), then the alternative (`:with`), each with its value as source. */
  sides: [{ name: string; value: string }, { name: string; value: string }];
  diverges: boolean;
  /** Its sides are equal, but one rests on nothing that the other does not, so it confirms nothing. */
  isCircular?: boolean;
  /** What would change with the second in place of the first. */
  impact: { name: string; before?: string; after?: string }[];
  /** As of a claim, but with its sides themselves counted. */
  taintedBy: string[];
  doubtedBy?: string;
}

export interface LoadedDocument {
  name: string;
  /** In the workspace, if it came from there. */
  path?: string;
  text: string;
}

export interface ClaimsReport {
  /** In the order of definition. */
  claims: Claim[];
  diffs: Diff[];
  documents: LoadedDocument[];
  /** The consistency report. It is consistent if none is an issue. */
  findings: { kind: string; level: 'issue' | 'warning'; names: string[] }[];
  /** What `print` and `consistency` wrote. */
  printed: string[];
  /** The paths of the modules and documents that were read. */
  uses: string[];
  diagnostics: Diagnostic[];
}
