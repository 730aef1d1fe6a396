import type { Engines } from '../../core/compiler/render.ts';
import { Loader } from '../../core/workspace/loader.ts';
import { Workspace, type WorkspaceParts } from '../../core/workspace/workspace.ts';

const loader = new Loader();

/** Gives an engine if it is loaded. If not, it ends the work, which `settle` does again once it is. */
function lazy<Engine>(load: () => Promise<Engine>): () => Engine {
  let engine: Engine | undefined;
  return () => {
    if (engine) return engine;
    loader.want(load, async () => (engine = await load()));
    throw new Error('An engine was used outside `settle`.');
  };
}

const regex = lazy(async () => (await import('../../core/expression/re2.ts')).re2);
const checkReply = lazy(async () => (await import('../../core/contract/check-reply.ts')).checkReply);
const lexicon = lazy(async () => (await import('../../core/compiler/checks/vocabulary.ts')).lexiconEngine);
const media = lazy(async () => (await import('../../core/compiler/media/engine.ts')).media);
const search = lazy(async () => (await import('./search.ts')).search);
const templates = lazy(async () => (await import('../../core/compiler/builtin-templates.ts')).builtinTemplates);
const grounding = lazy(async () => (await import('../../core/compiler/ground/engine.ts')).grounding);
const examples = lazy(async () => (await import('../../core/compiler/rendering/table-examples.ts')).chooseExamples);
const checkForeign = lazy(async () => (await import('../../core/compiler/checks/foreign.ts')).checkForeign);
const convertPrompt = lazy(async () => (await import('./import.ts')).convertPrompt);
const visitTable = lazy(async () => (await import('../../documents/sheets/read.ts')).visitTable);

const engines: Required<Engines> = {
  regex: (...args) => regex()(...args),
  checkReply: (...args) => checkReply()(...args),
  lexicon: { check: (...args) => lexicon().check(...args), matcher: (...args) => lexicon().matcher(...args) },
  media: { read: (...args) => media().read(...args), show: (...args) => media().show(...args) },
  search: (...args) => search()(...args),
  templates: (...args) => templates()(...args),
  grounding: {
    visit: (...args) => grounding().visit(...args),
    flow: (...args) => grounding().flow(...args),
    claimsType: (...args) => grounding().claimsType(...args),
    prepare: (...args) => grounding().prepare(...args),
  },
  examples: (...args) => examples()(...args),
  checkForeign: (...args) => checkForeign()(...args),
  convertPrompt: (...args) => convertPrompt()(...args),
  visitTable: (...args) => visitTable()(...args),
};

/** A workspace that loads each engine when a file first needs it. All work on it must be within `settle`. */
export function lazyWorkspace(parts: Pick<WorkspaceParts, 'files' | 'tools' | 'isTemplate'>): Workspace {
  return new Workspace({ ...engines, ...parts }, loader);
}
