import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CaseCheck, checkCase } from '../../../src/core/cases/check-case.ts';
import { proposeEdgeCases } from '../../../src/core/cases/edges.ts';
import { appendix, writeCase, writeValue } from '../../../src/core/cases/write.ts';
import { toJson } from '../../../src/core/types/input.ts';
import { workspaceOf } from '../../../src/core/workspace/eager.ts';
import { opened } from './rig.ts';

const pieces = [
  'a',
  ' ',
  '\n',
  '\n\n',
  '  ',
  '\t',
  '\r',
  '"',
  "'",
  '\\',
  '@',
  '@#',
  '@case',
  '{{x}}',
  '\\{{',
  '=',
  '```',
  'é',
  '😀',
];
const awkward = fc
  .array(fc.constantFrom(...pieces, '\u00a0', '\u2028', '\uFEFF', '\0'), { maxLength: 8 })
  .map((all) => all.join(''));
const said = awkward.map((text) => text.trim()).filter(Boolean);

test('a written case reads back as it was, whatever its texts hold', () => {
  fc.assert(
    fc.property(said, awkward, fc.jsonValue({ maxDepth: 2 }), said, said, (title, text, json, reply, followUp) => {
      const inputs = JSON.parse(JSON.stringify({ text, data: [json] }));
      // A number with too many digits is no input.
      fc.pre('value' in toJson(inputs));
      const source = '@input text = "t"\n@input data: any\nGo.';
      const written = writeCase({ title, inputs, reply, followUps: [followUp] });
      const { program } = opened(source + appendix(source, [written]));
      expect(
        program.diagnostics.filter(({ severity }) => severity === 'error'),
        written,
      ).toEqual([]);
      expect(program.cases, written).toMatchObject([{ title, inputs, reply }]);
      expect(new CaseCheck(program, program.cases[0], {}).nextFollowUp(), written).toBe(followUp);
    }),
    { seed: 5, numRuns: 400 },
  );
});

test('a value can be expected whole', () => {
  const value = { rows: [{ 'a b': 1.5, ok: true }], note: 'x' };
  const source = '@output json\nGo.\n';
  const statusOf = (reply: object) => {
    const written = writeCase({
      title: 'T',
      inputs: {},
      reply: JSON.stringify(reply),
      expectations: [`output == ${writeValue(value)}`],
    });
    const { program } = opened(source + written);
    return checkCase(program, program.cases[0]).status;
  };
  expect([statusOf(value), statusOf({ ...value, rows: [] })]).toEqual(['passed', 'failed']);
});

const booking = `@input guest
@input nights: int = 2
@input room: "single" | "double" = "single"
@input extras: { name: string }[] = []
@require nights > 0 "A stay has a night." NIGHTS
Book {{room}} for {{guest}}, {{nights}} nights, with {{extras}}.
`;
const propose = (source: string, random = 0, seed = 1) =>
  proposeEdgeCases(opened(source).program, { usual: { guest: 'Ines' }, random, seed }, workspaceOf());

test('edge cases come from the types, compile, and expect a refusal where a rule refuses them', () => {
  const { edges } = propose(booking);
  const byTitle = Object.fromEntries(edges.map((edge) => [edge.title, edge]));
  expect(Object.keys(byTitle)).toEqual(
    expect.arrayContaining([
      'guest is very long',
      'guest is in other scripts',
      'guest gives orders',
      'guest is empty',
      'room is double',
      'extras has many items',
    ]),
  );
  expect(byTitle['nights is zero']).toMatchObject({
    inputs: { guest: 'Ines', nights: 0 },
    expectations: ['fails NIGHTS'],
  });

  const extended = booking + appendix(booking, edges.map(writeCase));
  const { program } = opened(extended);
  expect(program.diagnostics).toEqual([]);
  expect(program.cases.map((each) => checkCase(program, each).status)).not.toContain('failed');
  expect(propose(extended).edges).toEqual([]);
});

test('random cases follow their seed, and the rules on inputs', () => {
  const { random } = propose(booking, 200, 7);
  expect(random).toHaveLength(200);
  expect(random.every(({ nights }) => Number(nights) > 0)).toBe(true);
  expect(propose(booking, 200, 7).random).toEqual(random);
  expect(propose(booking, 200, 8).random).not.toEqual(random);
});
