import { limits } from '../base/limits.ts';

/** Limits may rise in a later release, but never fall. `docs/limits.md` lists them for users. */
export const claimLimits = {
  /** For one directive, or the value of one name. */
  steps: limits.steps,
  /** For a file and its imports, which have `stepsPerDirective` more for each directive. */
  stepsInAll: 5 * limits.steps,
  stepsPerDirective: 300,
  /** Of an evaluation, and of a value. */
  depth: 1000,
  /** In one value, those of its inner lists included. */
  items: 1_000_000,
  /** Part of the language: deeper than this, an expression is left as it is. */
  rewriteDepth: 100,
  importDepth: 64,
  /** How many causes of its taint are kept for a claim. */
  taintCauses: 50,
  /** How many dependents of a diff are examined, nearest first. */
  impact: 50,
  /** Of a body or a value in the report. */
  shownCharacters: 2000,
  /** Looking for a like name or passage reads them all, so only the first misses get one. */
  suggestions: 20,
} as const;
