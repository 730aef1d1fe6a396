import { toPointer } from '../../../base/pointer.ts';
import type { Problem } from '../../../base/problem.ts';
import { bounds } from '../bounds.ts';
import { describeSteps, type Steps } from '../describe-path.ts';
import type { Loose } from '../loose.ts';

interface Note {
  code: string;
  steps: Steps;
  /** A sentence less its subject, which is the place. */
  text: string;
}

/** Problems or fixes: all are counted, and the first are kept. */
export class Notes {
  readonly kept: Note[] = [];
  count = 0;

  /** The wording is put off, since most notes on a long reply are only counted. */
  add(code: string, steps: Steps, text: () => string): void {
    this.count++;
    if (this.kept.length < bounds.notes) this.kept.push({ code, steps: [...steps], text: text() });
  }

  addAll(other: Notes): void {
    this.count += other.count;
    this.kept.push(...other.kept.slice(0, bounds.notes - this.kept.length));
  }

  toProblems(noun: 'problems' | 'fixes'): Problem[] {
    const problems: Problem[] = this.kept.map(({ code, steps, text }) => ({
      code,
      message: steps.length > 0 ? `${describeSteps(steps)}: ${text}` : text[0]!.toUpperCase() + text.slice(1),
      path: toPointer(steps),
    }));
    const more = this.count - this.kept.length;
    return more > 0 ? [...problems, { code: 'more', message: `Further ${noun}, not listed: ${more}.` }] : problems;
  }
}

/** What came of one try at fitting. */
export class Log {
  readonly problems = new Notes();
  readonly fixes = new Notes();
  /** The values that were left out. Among the choices of a union, they count for most. */
  readonly dropped: Loose[] = [];

  addAll(other: Log): void {
    this.problems.addAll(other.problems);
    this.fixes.addAll(other.fixes);
    for (const value of other.dropped) this.dropped.push(value);
  }
}
