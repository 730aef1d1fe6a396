import type { Brief, Directive, Group } from './directive.ts';

function brief(group: Group, place: Brief, help: string, example: string): Directive {
  const places = ['file', 'task'] as const;
  return { group, form: 'text', block: 'text', places, conditional: true, usage: 'text', brief: place, help, example };
}

function codeBrief(heading: string, help: string, line: string): Directive {
  const place: Brief = { message: 'user', layout: 'bullets', heading };
  return brief('Code brief', place, help, `@description Write a rate limiter.\n${line}`);
}

export const briefDirectives = {
  role: brief(
    'Brief',
    { message: 'system', layout: 'paragraphs' },
    'Says who the model is. It opens the system message.',
    '@role You are a patient maths tutor.\nWhy is a negative times a negative positive?',
  ),
  system: brief(
    'Brief',
    { message: 'system', layout: 'paragraphs' },
    'Adds text to the system message, as written.',
    '@system Answer in the language of the question.\n¿Qué es un eclipse?',
  ),
  constraint: brief(
    'Brief',
    { message: 'system', layout: 'bullets', heading: 'Constraints:' },
    'A rule that the model should keep to.',
    '@constraint Use no jargon.\n@constraint At most 100 words.\nExplain inflation.',
  ),
  style: brief(
    'Brief',
    { message: 'system', layout: 'bullets', heading: 'Style:' },
    'The tone or manner of the reply.',
    '@style Warm and plain.\nTell a customer that their parcel is late.',
  ),
  step: brief(
    'Brief',
    { message: 'system', layout: 'numbers', heading: 'Steps:' },
    'One step for the model to follow. Steps are numbered in order.',
    '@step List the assumptions.\n@step Then estimate.\nHow many bicycles are there in Utrecht?',
  ),
  language: brief(
    'Code brief',
    { message: 'user', layout: 'sentence', heading: 'Write code in ' },
    'The programming language. The user message opens by asking for code in it.',
    '@language Python 3.12\n@description Write a rate limiter.',
  ),
  description: brief(
    'Brief',
    { message: 'user', layout: 'paragraphs' },
    'What you want done. It comes before the rest of the user message.',
    '@description Suggest five names for a bakery by the sea.',
  ),
  context: brief(
    'Brief',
    { message: 'user', layout: 'paragraphs', heading: 'Context:', material: true },
    'Background that the model needs.',
    '@context The readers are nurses on a night shift.\nWrite a notice about the lift being repaired.',
  ),
  dependency: codeBrief('Dependencies:', 'A library that the code may use.', '@dependency The standard library only.'),
  architecture: codeBrief(
    'Architecture:',
    'How the code fits into the larger system.',
    '@architecture Middleware in front of an HTTP handler.',
  ),
  pattern: codeBrief('Design patterns:', 'A design pattern or algorithm to use.', '@pattern A token bucket.'),
  performance: codeBrief('Performance:', 'A demand on speed or memory.', '@performance No allocation per request.'),
  security: codeBrief('Security:', 'A demand on security.', '@security Never trust the X-Forwarded-For header.'),
  complexity: codeBrief('Complexity:', 'A bound on time or space.', '@complexity O(1) for each request.'),
  compatibility: codeBrief('Compatibility:', 'Where the code must run.', '@compatibility Linux and macOS.'),
  structure: codeBrief('Structure:', 'The files or modules to write.', '@structure One module and one test file.'),
  copyright: codeBrief('Copyright notice:', 'The notice that the code should carry.', '@copyright MIT licence.'),
  test: codeBrief(
    'Include tests for:',
    'Asks the model to write a test. To test the prompt itself, use `@case`.',
    '@test The eleventh request in one second is refused.',
  ),
} satisfies Record<string, Directive>;
