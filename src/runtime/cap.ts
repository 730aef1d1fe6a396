import type { Cap } from '../core/records/settings.ts';

/** Where a run pauses and asks, unless the person has a cap of their own. */
export const defaultCap: Cap = { calls: 25, tokens: 200_000 };
