import type { Problem } from '../base/problem.ts';

/** Stands where a key was taken out. */
export const keyMask = '[key hidden]';

export const keyHidden: Problem = {
  code: 'key-hidden',
  message: `The reply held one of your API keys, which was replaced by \`${keyMask}\`.`,
};
