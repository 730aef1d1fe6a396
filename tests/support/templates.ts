import fc from 'fast-check';
import { compile, importSource } from '../../src/api/index.ts';

/** Imports a template, and gives its messages for those of the values that it has inputs for. */
export function sender(template: string, name: string, around = {}) {
  const imported = importSource(template, name, around);
  const names = compile(imported.source).inputs.map((input) => input.name);
  function send(values: Record<string, unknown>) {
    const inputs = Object.fromEntries(Object.entries(values).filter(([key]) => names.includes(key)));
    const { diagnostics, messages } = compile(imported.source, { inputs });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw new Error(`Line ${error.line}: ${error.message}\n${imported.source}`);
    return messages;
  }
  return { ...imported, send };
}

const word = fc.constantFrom('oak', 'Elm tree', 'a, b', '字', '@task', '{{x}}', ' pad ');

export const templateValues = fc.record({
  name: word,
  note: fc.constantFrom('', 'short', 'two\nlines'),
  n: fc.nat(4),
  flag: fc.boolean(),
  tags: fc.array(word, { maxLength: 3 }),
  rows: fc.array(fc.record({ id: fc.nat(9), text: word }), { maxLength: 3 }),
});

const texts = [
  'word',
  'Two words.',
  ' ',
  '\n',
  '\n',
  '\n\n',
  '\n  ',
  '\n@user ',
  '\n- ',
  '\n```\n',
  '{ ',
  '}',
  '\\',
  '"',
];
const values = [
  ...[
    'name',
    'note',
    'n',
    'n + 1',
    'n * 2 - 1',
    'n // 2',
    'name | upper',
    'name | lower | trim',
    'name | title',
    'name | capitalize',
  ],
  ...[
    'tags | length',
    'tags | join("; ")',
    'tags | first',
    'tags | reverse | join',
    'tags | sort | join("/")',
    'name ~ "!" ~ n',
  ],
  ...[
    'absent | default("none")',
    'note | default("empty", true)',
    'name | replace("a", "$&")',
    '"yes" if flag else "no"',
    '"}}"',
  ],
  ...[
    'note or name',
    'rows | join(",", "id")',
    'name | truncate(5)',
    'note | indent(2)',
    'kept',
    'n > 1',
    'name | escape',
  ],
];
const tests = [
  ...[
    'flag',
    'not flag',
    'note',
    'n > 1',
    'n == 0 or flag',
    'flag and not note',
    'tags',
    'tags | length',
    'name == "oak"',
  ],
  ...[
    '"oak" in tags',
    '"a" not in name',
    'absent is defined',
    'n is odd',
    'n is divisibleby(2)',
    'not (n < 2 or note)',
    'kept == "oak"',
  ],
];
const inLoop = {
  values: ['loop.index', 'loop.index0', 'loop.revindex', 'loop.length', 'row.id', 'row.text | upper', 'row["text"]'],
  tests: ['loop.first', 'not loop.last', 'row.id > 4', 'loop.index % 2 == 0'],
};

/** Random templates that both Jinja and Nunjucks can render with `templateValues`. */
export const templates = fc.gen().map((draw) => {
  const pick = <T>(items: readonly T[]): T => items[draw(fc.nat, items.length - 1)];
  const tag = (code: string, ownLine: boolean) => {
    const written = `{%${pick(['', '', '', '-'])} ${code} ${pick(['', '', '', '-'])}%}`;
    return ownLine ? `\n${pick(['', '  '])}${written}\n` : written;
  };
  function body(depth: number, isInLoop: boolean): string {
    const value = () => pick(isInLoop && pick([0, 1]) ? inLoop.values : values);
    const test = () => pick(isInLoop && pick([0, 1]) ? inLoop.tests : tests);
    return Array.from({ length: pick([1, 2, 3, 4]) }, () => {
      const ownLine = pick([true, false]);
      const arm = (code: string, loops = isInLoop) => tag(code, ownLine) + body(depth + 1, loops);
      const simple = [
        () => pick(texts),
        () => pick(texts) + pick(texts),
        () => `{{${pick(['', '', '-'])} ${value()} ${pick(['', '', '-'])}}}`,
        () => pick(['{# private #}', '\n{# two\nlines #}\n', '{% raw %}{{ a }} {% b %}{% endraw %}']),
        () => (isInLoop ? '' : tag(`set kept = ${pick(['name', 'kept ~ n', '"fixed"', 'note | upper'])}`, ownLine)),
      ];
      const blocks = [
        () => arm(`if ${test()}`) + tag('endif', ownLine),
        () => arm(`if ${test()}`) + arm(`elif ${test()}`) + arm('else') + tag('endif', pick([ownLine, !ownLine])),
        () =>
          arm('for row in rows', true) +
          pick(['', arm('else').replace(/\{%-? set .*?%\}/g, '')]) +
          tag('endfor', ownLine),
      ];
      return pick(depth < 3 ? [...simple, ...blocks] : simple)();
    }).join('');
  }
  return `{% set kept = "start" %}${pick(['Go. ', ''])}${body(0, false)} End.`;
});
