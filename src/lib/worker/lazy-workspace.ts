import type { Engines } from '../../core/compiler/render.ts';
import { lazyEngines } from '../../core/workspace/lazy-engines.ts';
import { Loader } from '../../core/workspace/loader.ts';
import { Workspace, type WorkspaceParts } from '../../core/workspace/workspace.ts';

const loader = new Loader();
const { lazy } = loader;

const checkReply = lazy(async () => (await import('../../core/contract/check-reply.ts')).checkReply);
const search = lazy(async () => (await import('./search.ts')).search);
const convertPrompt = lazy(async () => (await import('./import.ts')).convertPrompt);
const visitTable = lazy(async () => (await import('../../documents/sheets/read.ts')).visitTable);

const engines: Required<Engines> = {
  ...lazyEngines(lazy),
  checkReply: (...args) => checkReply()(...args),
  search: (...args) => search()(...args),
  convertPrompt: (...args) => convertPrompt()(...args),
  visitTable: (...args) => visitTable()(...args),
};

/** A workspace that loads each engine when a file first needs it. All work on it must be within `settle`. */
export function lazyWorkspace(parts: Pick<WorkspaceParts, 'files' | 'tools' | 'isTemplate'>): Workspace {
  return new Workspace({ ...engines, ...parts }, loader);
}
