import type { Directive } from './directive.ts';

/** The grammar reads these and their names are reserved, but they have no meaning yet. */
export const plannedDirectives = {
  ground: {
    group: 'Sources',
    form: 'list',
    block: 'none',
    places: [],
    usage: 'document, ...',
    help: 'Answers with claims that rest on quotes.',
  },
} satisfies Record<string, Directive>;
