import type { Failure } from '../../assist/draft/failures.ts';
import type { Trial } from '../../core/records/suite.ts';
import { view } from './view.svelte.ts';

/** What the dialog `draft` is to fix, when its subject is `fix`. */
export const failing: { cases: (Failure | Trial)[] } = { cases: [] };

export function offerFix(cases: (Failure | Trial)[]): void {
  failing.cases = cases;
  view.ask('draft', { fixes: true });
}
