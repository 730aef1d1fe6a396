import fc from 'fast-check';
import { expect, test } from 'vitest';
import { triggersOf } from '../../../src/core/services/templates.ts';
import { builtinTemplates } from '../../../src/core/compiler/builtin-templates.ts';
import { route } from '../../../src/api/index.ts';
import { score } from './score.ts';
import tuning from './tuning.yaml?raw';
import unseen from './unseen.yaml?raw';

test('most requests get their template, and the zones say how far to trust that', () => {
  for (const labelled of [tuning, unseen]) {
    const { routed, wrong } = score(labelled);
    expect(wrong.length / routed.length).toBeLessThan(0.15);
    expect(wrong.filter(({ zone }) => zone === 'auto').length).toBeLessThan(3);
  }
});

test("a task template's triggers lead to it", () => {
  for (const [name, template] of builtinTemplates()) {
    for (const trigger of template.kind === 'tasks' ? triggersOf(template) : [])
      expect(route(trigger).template, trigger).toBe(name);
  }
});

const code = 'const total = items.map((item) => item.price);\n';

test.each([
  ['refactr this fucntion', 'refactoring'],
  ['any secuirty problems?', 'security-audit'],
  ['ᲙᲝᲓᲘ ᲨᲔᲐᲛᲝᲬᲛᲔ', 'code-review'],
  ['  File "a.py", line 3, in go\r\nValueError: bad', 'debugging'],
  ['\x1b[31mpanic: index out of range\x1b[0m', 'debugging'],
  ['explain this: total = sum(prices);', 'explain'],
  ["Don't review it, just explain what it does", 'explain'],
  ["don't know why the build fails", 'debugging'],
  ['Explain this\n```\n// security audit of the vulnerability\n```', 'explain'],
  [`\`\`\`\n${code.repeat(3000)}\`\`\`\nWrite tests for the above`, 'test-generation'],
  [`Explain this clause: ${'The plan has a deadline and a milestone. '.repeat(500)}`, 'explain'],
  ['do not refactor anything', null],
  ['no review needed', null],
  ['database', null],
  ['Extract the names and dates from this text', null],
  ['Label the sentiment of this review: {{review}}', null],
  ['Choose a queue for this support ticket.', null],
  ['Sort these emails by urgency', null],
  ['Extract a method from this function', 'refactoring'],
  [`# Style\n## Naming\n## Tests\n${'Keep names clean, and refactor legacy code. '.repeat(30)}`, null],
  ['', null],
])('%#: %.40s', (request, template) => expect(route(request).template).toBe(template));

test('a request for two things names both, and is not sure', () => {
  const { template, runnerUp, zone } = route('refactor this, and also check its security');
  expect([template, runnerUp].sort()).toEqual(['refactoring', 'security-audit']);
  expect(zone).not.toBe('auto');
  expect(route('Please review this code')).toMatchObject({
    zone: 'auto',
    reason: 'The request has “review this code”.',
  });
});

test("the person's own templates are found by their triggers, and beat a built-in one at their own request", () => {
  const files = {
    'library/minutes.parl': '@trigger Summarise these meeting notes\n@trigger შეხვედრის ოქმი შეადგინე',
    'migration.parl': '@trigger Review this database migration',
    'plain.parl': 'Summarise these meeting notes',
  };
  const chosen = (request: string) => route(request, { files }).template;
  expect(chosen('can you sumarise the notes from our meetings')).toBe('minutes');
  expect(chosen('შეხვედრების ოქმები მინდა')).toBe('minutes');
  expect(chosen('review my database migrations please')).toBe('migration');
  expect(chosen('review my code please')).toBe('code-review');
  expect(chosen('summarise this novel')).toBe(null);
});

test('any text gets a zone that agrees with its confidence', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('', 'review ', '```\n'), (text, start) => {
      const { template, confidence, zone } = route(start + text);
      const wanted =
        confidence >= 0.8 ? 'auto' : confidence >= 0.55 ? 'confirm' : confidence >= 0.3 ? 'suggest' : 'passthrough';
      expect([zone, template === null]).toEqual([wanted, wanted === 'passthrough']);
    }),
    { seed: 8 },
  );
});
