import type { Brief, Directive, Group } from './directive.ts';

function brief(group: Group, place: Brief): Directive {
  const places = ['file', 'task'] as const;
  return { group, form: 'text', block: 'text', places, conditional: true, usage: 'text', brief: place };
}

function codeBrief(heading: string): Directive {
  const place: Brief = { message: 'user', layout: 'bullets', heading };
  return brief('Code brief', place);
}

export const briefDirectives = {
  role: brief('Brief', { message: 'system', layout: 'paragraphs' }),
  system: brief('Brief', { message: 'system', layout: 'paragraphs' }),
  constraint: brief('Brief', { message: 'system', layout: 'bullets', heading: 'Constraints:' }),
  style: brief('Brief', { message: 'system', layout: 'bullets', heading: 'Style:' }),
  step: brief('Brief', { message: 'system', layout: 'numbers', heading: 'Steps:' }),
  language: brief('Code brief', { message: 'user', layout: 'sentence', heading: 'Write code in ' }),
  description: brief('Brief', { message: 'user', layout: 'paragraphs' }),
  context: brief('Brief', { message: 'user', layout: 'paragraphs', heading: 'Context:', material: true }),
  dependency: codeBrief('Dependencies:'),
  architecture: codeBrief('Architecture:'),
  pattern: codeBrief('Design patterns:'),
  performance: codeBrief('Performance:'),
  security: codeBrief('Security:'),
  complexity: codeBrief('Complexity:'),
  compatibility: codeBrief('Compatibility:'),
  structure: codeBrief('Structure:'),
  copyright: codeBrief('Copyright notice:'),
  test: codeBrief('Include tests for:'),
} satisfies Record<string, Directive>;
