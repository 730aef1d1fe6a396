import type { Engines } from '../../core/compiler/render.ts';
import { Workspace, type WorkspaceParts } from '../../core/workspace/workspace.ts';
import { engines } from './engines.ts';
import { lazy, loader } from './lazy.ts';

const convertPrompt = lazy(async () => (await import('./import.ts')).convertPrompt);
const visitTable = lazy(async () => (await import('../../documents/sheets/read.ts')).visitTable);

const all: Required<Engines> = {
  ...engines,
  convertPrompt: (...args) => convertPrompt()(...args),
  visitTable: (...args) => visitTable()(...args),
};

/** A workspace that loads each engine when a file first needs it. All work on it must be within `settle`. */
export function lazyWorkspace(parts: Pick<WorkspaceParts, 'files' | 'tools' | 'isTemplate'>): Workspace {
  return new Workspace({ ...all, ...parts }, loader);
}
