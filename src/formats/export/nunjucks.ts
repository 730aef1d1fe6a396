import { inertText } from './assertions.ts';
import type { Path, Test } from './paths.ts';
import type { Mark } from './template.ts';

/** Nunjucks has a meaning of its own for these, or promptfoo a value. */
export const reservedNames = /^(and|or|not|in|is|if|else|none|env|loop|range|cycler|joiner|r|caller|_conversation)$/;

const pathOf = ({ names }: Path): string => names.join('.');

function condition({ path, equals, isPresence, negated }: Test): string {
  if (isPresence) return `${pathOf(path)} ${negated ? '==' : '!='} none`;
  if (equals === undefined) return `${negated ? 'not ' : ''}${pathOf(path)}`;
  return `${pathOf(path)} ${negated ? '!==' : '==='} ${JSON.stringify(equals)}`;
}

function tagOf(mark: Mark): string {
  switch (mark.kind) {
    case 'if':
      return `{% if ${condition(mark.test)} %}`;
    case 'else':
      return '{% else %}';
    case 'end-if':
      return '{% endif %}';
    case 'for':
      return `{% for ${mark.item} in ${pathOf(mark.list)} %}${mark.index ? `{% set ${mark.index} = loop.index0 %}` : ''}`;
    case 'end-for':
      return '{% endfor %}';
    case 'value': {
      const path = pathOf(mark.path);
      if (mark.as === 'lines')
        return `{% for line in ${path} %}- {{ line }}{{ "" if loop.last else "\\n" }}{% endfor %}`;
      if (mark.as === 'commas') return `{{ ${path} | join(", ") }}`;
      return mark.as === 'json' ? `{{ ${path} | dump${mark.indent ? `(${mark.indent})` : ''} }}` : `{{ ${path} }}`;
    }
  }
}

/** One message. A tag that has a line to itself takes that line with it. */
export function nunjucks(pieces: readonly (string | Mark)[]): string {
  return pieces
    .map((piece, index) => {
      if (typeof piece !== 'string') return tagOf(piece);
      const before = pieces[index - 1];
      return inertText(typeof before === 'object' && before.kind !== 'value' ? piece.replace(/^\n/, '') : piece);
    })
    .join('');
}
