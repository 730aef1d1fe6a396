// In the build of the compiler's worker, this also stands in for the compiler's own `engines.ts`, which would load them all.

import type { engines as eager } from '../../core/compiler/engines.ts';
import type { Engines } from '../../core/compiler/render.ts';
import { lazyEngines } from '../../core/workspace/lazy-engines.ts';
import { lazy } from './lazy.ts';

const checkReply = lazy(async () => (await import('../../core/contract/check-reply.ts')).checkReply);
const search = lazy(async () => (await import('./search.ts')).search);

export const engines: Required<Pick<Engines, keyof typeof eager>> = {
  ...lazyEngines(lazy),
  checkReply: (...args) => checkReply()(...args),
  search: (...args) => search()(...args),
};
