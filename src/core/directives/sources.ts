import type { Directive } from './directive.ts';

export const sourceDirectives = {
  ground: {
    group: 'Sources',
    form: 'list',
    block: 'none',
    places: ['file'],
    usage: 'document, ...',
  },
} satisfies Record<string, Directive>;
