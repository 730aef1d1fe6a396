import { checkReply } from '../contract/check-reply.ts';
import { re2 } from '../expression/re2.ts';
import { search } from '../text/search/search.ts';
import { builtinTemplates } from './builtin-templates.ts';
import { checkForeign } from './checks/foreign.ts';
import { lexiconEngine } from './checks/vocabulary.ts';
import { media } from './media/engine.ts';
import { grounding } from './ground/engine.ts';
import type { Engines } from './render.ts';
import { chooseExamples } from './rendering/table-examples.ts';

/** All of them, for a caller that need not mind their size. */
export const engines = {
  regex: re2,
  checkReply,
  checkForeign,
  grounding,
  search,
  examples: chooseExamples,
  media,
  lexicon: lexiconEngine,
  templates: builtinTemplates,
} satisfies Engines;
