import type { Engines } from '../compiler/render.ts';
import type { Loader } from './loader.ts';

/** The engines, each loaded when a file first needs it. The rest differ from one place to another. */
export function lazyEngines(
  lazy: Loader['lazy'],
): Required<Omit<Engines, 'checkReply' | 'convertPrompt' | 'search' | 'visitTable'>> {
  const regex = lazy(async () => (await import('../expression/re2.ts')).re2);
  const lexicon = lazy(async () => (await import('../compiler/checks/vocabulary.ts')).lexiconEngine);
  const media = lazy(async () => (await import('../compiler/media/engine.ts')).media);
  const templates = lazy(async () => (await import('../compiler/builtin-templates.ts')).builtinTemplates);
  const grounding = lazy(async () => (await import('../compiler/ground/engine.ts')).grounding);
  const examples = lazy(async () => (await import('../compiler/rendering/table-examples.ts')).chooseExamples);
  const checkForeign = lazy(async () => (await import('../compiler/checks/foreign.ts')).checkForeign);
  return {
    regex: (...args) => regex()(...args),
    lexicon: { check: (...args) => lexicon().check(...args), matcher: (...args) => lexicon().matcher(...args) },
    media: { read: (...args) => media().read(...args), show: (...args) => media().show(...args) },
    templates: (...args) => templates()(...args),
    examples: (...args) => examples()(...args),
    checkForeign: (...args) => checkForeign()(...args),
    grounding: {
      visit: (...args) => grounding().visit(...args),
      flow: (...args) => grounding().flow(...args),
      claimsType: (...args) => grounding().claimsType(...args),
      prepare: (...args) => grounding().prepare(...args),
    },
  };
}
