// In the build of `parlance/run`, this also stands in for the compiler's own `engines.ts`, which would load them all.

import { withoutCases } from '../../core/compiler/checks/checker.ts';
import { checkReply } from '../../core/contract/check-reply.ts';
import { lazyEngines } from '../../core/workspace/lazy-engines.ts';
import type { WorkspaceParts } from '../../core/workspace/workspace.ts';
import { lazy, loader } from './lazy.ts';

const search = lazy(async () => (await import('../../core/text/search/search.ts')).search);
// Only checking reads a table, and that can always wait.
const visitTable = loader.lazy(async () => (await import('../../documents/sheets/read.ts')).visitTable);

export const engines: Omit<WorkspaceParts, 'files'> = {
  ...lazyEngines(lazy),
  checkReply,
  search: (...args) => search()(...args),
  visitTable: withoutCases((...args) => visitTable()(...args)),
};
