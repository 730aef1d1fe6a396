import type { Problem } from '../../base/problem.ts';
import type { Loose } from './loose.ts';
import type { Liberty } from './messages.ts';

/** One way to read a stretch of text. */
export interface Reading {
  value: Loose;
  liberties: Liberty[];
}

/** A stretch of a reply that may be its answer. */
export interface Candidate {
  from: number;
  to: number;
  /** JSON and a fenced block say that they are data; a Markdown list may be only part of the talk. */
  form: 'json' | 'fenced' | 'outline';
  /** Within a sentence, not on lines of its own. */
  inline: boolean;
  /** The likeliest first. Lazy, because YAML is slow and seldom needed. Empty only if there is a `problem`. */
  readings: (() => Reading | Problem)[];
  problem?: Problem;
  /** The next line of prose after an outline, which has no closing bracket to keep it out. */
  following?: string;
}

export function isProblem<T extends object>(result: T | Problem): result is Problem {
  return 'code' in result;
}
