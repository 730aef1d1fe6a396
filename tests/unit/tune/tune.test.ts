import { expect } from 'vitest';
import { compile, tune } from '../../../src/api/index.ts';
import { apartFromCases } from '../../../src/assist/tune/outline.ts';
import { splitCases } from '../../../src/assist/tune/split.ts';
import { openTask } from '../../../src/assist/tune/task.ts';
import { runTuning } from '../../../src/assist/tune/tune.ts';
import { reportOf } from '../../../src/core/records/tuning.ts';
import { classroom, items, itemsOf, shelving, teach } from '../../support/pupil.ts';
import { opened } from '../cases/rig.ts';
import { test, type Rig } from '../runtime/rig.ts';

const tuned = (rig: Rig, options = {}, source = shelving) =>
  tune(source, {
    model: 'custom/m',
    baseUrl: rig.server.address('custom'),
    files: { 'items.csv': items(72) },
    ...options,
  });
const sentTo = (rig: Rig, model: string) =>
  rig.server.requests.flatMap(({ body }) => (body.model === model ? [body.messages] : []));

test('with no teacher it finds examples, proves the gain, and changes nothing else', async ({ rig }) => {
  rig.server.reply = classroom('examples');
  const result = await tuned(rig);
  expect(result).toMatchObject({
    improved: true,
    calls: rig.server.requests.length,
    heldOut: { p: expect.toSatisfy((p) => p < 0.05) },
  });
  expect(result.heldOut.inputs).toHaveLength(24);
  expect(result.source.replace(/@examples .*\n {2}output = .*\n\n/, '')).toBe(shelving);
  expect(
    compile(result.source, { files: { 'items.csv': items(72), ...result.files }, inputs: { item: 'a' } }).diagnostics,
  ).toEqual([]);
});

test('no held-out case reaches the teacher or is an example, also where the prompt had examples already', async ({
  rig,
}) => {
  rig.server.reply = classroom('rules');
  const source = shelving.replace('@cases', '@examples "items.csv" nearest 3\n  output = { shelf: expected }\n@cases');
  const { improved, heldOut } = await tuned(rig, { teacher: 'custom/teacher' }, source);
  expect(improved).toBe(true);
  const [asked, taught] = [sentTo(rig, 'm'), sentTo(rig, 'teacher')];
  const shown = JSON.stringify([taught, asked.map((messages) => messages.slice(0, -1))]);
  expect(taught.length).toBeGreaterThan(0);
  expect(heldOut.inputs.filter(({ item }) => shown.includes(String(item)))).toEqual([]);
  // They come last, once for each side.
  const isHeldOut = asked.map((messages) => heldOut.inputs.some(({ item }) => messages.at(-1).content.includes(item)));
  expect(isHeldOut.indexOf(true)).toBe(asked.length - 2 * heldOut.inputs.length);
  expect(
    asked.filter((messages) =>
      JSON.stringify(messages.slice(0, -1)).includes(/order \d+/.exec(messages.at(-1).content)[0]),
    ),
  ).toEqual([]);
});

test('on a model that answers at random it claims nothing, keeps the source, and stays within its calls', async ({
  rig,
}) => {
  for (let seed = 0; seed < 5; seed++) {
    rig.server.reply = classroom('none', seed);
    const before = rig.server.requests.length;
    expect(await tuned(rig, { seed, maxCalls: 120, teacher: 'custom/teacher' })).toMatchObject({
      improved: false,
      source: shelving,
      files: {},
      summary: expect.stringContaining('No real gain found'),
    });
    expect(rig.server.requests.length - before).toBeLessThanOrEqual(120);
  }
}, 60_000);

test.for([
  ['rubbish', () => 'Have you tried asking nicely?', 'no prompt in a fenced code block'],
  ['a weaker rule', (asked) => teach(asked).replace('> 3', '> 0'), '`@require'],
  ['another type', (asked) => teach(asked).replace('"west" }', '"west" | "east" }'), 'changes a type'],
  ['another model', (asked) => teach(asked).replace('@input', '@model echo\n@input'), 'adds `@model echo`'],
  [
    'a case of its own',
    (asked) => teach(asked).replace('{{item}}', '{{item}}\n@case Easy\n  item = "a"'),
    'adds `@case Easy`',
  ],
  ['a bare input', (asked) => teach(asked).replace('{{item}}', '{{raw(item)}}'), 'placeholder'],
  [
    'a copied row',
    (asked) => teach(asked).replace('a shelf. A', `a shelf. ${/Put away[^"\\]*/.exec(asked)[0]} A`),
    'It copies',
  ],
] as const)('a teacher that gives %s costs that candidate only', async ([, bad, objection], { rig }) => {
  let asked = 0;
  rig.server.reply = classroom('rules', 0, (text) => (++asked <= 2 ? bad(text) : teach(text)));
  const { improved, candidates, source } = await tuned(rig, { teacher: 'custom/teacher', maxCalls: 220 });
  expect(candidates.filter(({ dropped }) => dropped?.includes(objection))).toMatchObject([{ tried: 0 }]);
  expect(improved).toBe(true);
  expect(source.replace(/ A \w+ goes \w+\./g, '').replace(/@examples.*\n.*\n\n/, '')).toBe(shelving);
});

test('a teacher that fails leaves the examples that were found', async ({ rig }) => {
  const pupil = classroom('examples');
  const flawed = (asked, request) =>
    /magnet|funnel/.test(asked) ? { text: ['{"shelf": "north"}'] } : pupil(asked, request);
  rig.server.reply = (asked, request) => (request.body.model === 'teacher' ? { status: 400 } : flawed(asked, request));
  const { improved, candidates } = await tuned(rig, { teacher: 'custom/teacher' });
  expect([improved, candidates.some(({ dropped }) => dropped?.startsWith('The teacher did not answer'))]).toEqual([
    true,
    true,
  ]);
});

test('of several models it takes the cheapest that is good enough', async ({ rig }) => {
  const [able, dull] = [classroom('examples'), classroom('none')];
  const tokens = { big: 900, small: 200, tiny: 50 };
  rig.server.reply = (asked, { body }) => ({
    ...(body.model === 'tiny' ? dull : able)(asked, { body }),
    read: tokens[body.model],
  });
  const { best, improved } = await tuned(rig, { model: ['custom/big', 'custom/small', 'custom/tiny'] });
  expect([improved, best.model]).toEqual([true, 'custom/small']);
  expect(sentTo(rig, 'tiny').length).toBeGreaterThan(0);
});

test('replies that passed serve as examples where the cases spell none out', async ({ rig }) => {
  rig.server.reply = classroom('examples');
  const source = shelving.replace('output.shelf == expected', 'output.shelf.startsWith(expected)');
  const { best } = await tuned(rig, {}, source);
  const rows = Object.values(best.files)[0]
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(
    rows.filter(({ item, reply }) => itemsOf(72).some((each) => each.item === item && each.expected === reply.shelf)),
  ).toEqual(rows);
});

test.for([
  [shelving, items(12), 'Too few cases'],
  [shelving, items(30).replace(/order \d+/g, 'order 1'), 'Too few cases'],
  [shelving.replace(/@cases[^]*/, '@case A\n  item = "a"'), '', 'No case says what a right reply is'],
  [shelving.replace('{{item}}', '{{itme}}'), items(30), 'has an error in line 7'],
  [`@tool fetch\n${shelving}`, items(30), 'The tool `fetch`'],
])('what cannot be tuned is told before any call: %#', async ([source, table, message], { rig }) => {
  expect(await tuned(rig, { files: { 'items.csv': table } }, source)).toMatchObject({
    improved: false,
    source,
    error: { message: expect.stringContaining(message) },
  });
  expect(rig.server.requests).toEqual([]);
});

test('a wrong key ends it after a few calls', async ({ rig }) => {
  rig.server.reply = () => ({ status: 401 });
  expect(await tuned(rig)).toMatchObject({ improved: false, error: { message: expect.stringContaining('key') } });
  expect(rig.server.requests.length).toBeLessThanOrEqual(3);
});

test('a stopped tuning goes on to the same end, and asks nothing twice', async ({ rig }) => {
  const task = await openTask('main.parl', shelving, opened(shelving, { 'items.csv': items(72) }).workspace);
  const plan = { columns: [{ label: 'm', model: 'custom/m' }], teacher: 'custom/teacher', maxCalls: 400 };
  rig.server.reply = classroom('rules');
  const whole = reportOf(await runTuning(task, plan, rig.host));
  const calls = rig.server.requests.length;

  const stop = new AbortController();
  const journal = (event) => void (event.type === 'advice' && stop.abort());
  const earlier = await runTuning(task, { ...plan, signal: stop.signal, journal }, rig.host);
  expect(reportOf(earlier).heldOut).toBeUndefined();
  expect(reportOf(await runTuning(task, { ...plan, earlier }, rig.host))).toMatchObject({
    chosen: whole.chosen,
    heldOut: whole.heldOut,
  });
  expect(rig.server.requests).toHaveLength(2 * calls);
});

test('the cases come out of a source whole, also one that ends in a block of text', () => {
  const cases = '@case One\n  @expect output == "a"\n  item =\n    First line\n\n    Last line';
  expect(apartFromCases(`Sort {{item}}.\n\n${cases}\n\n@style Brief.\n`)).toEqual({
    prompt: 'Sort {{item}}.\n\n@style Brief.',
    cases,
  });
});

test('the split is balanced, keeps twins together, ignores order, and changes little with new rows', () => {
  const casesOf = (count: number) =>
    itemsOf(count).map(({ item, expected }) => ({ id: item, inputs: { item }, kind: expected }));
  const cases = casesOf(90);
  const split = splitCases(cases, 1, '');
  expect(['north', 'south', 'west'].map((shelf) => split.heldOut.filter(({ kind }) => kind === shelf).length)).toEqual([
    10, 10, 10,
  ]);
  expect(splitCases(cases.toReversed(), 1, '').hash).toBe(split.hash);
  expect(splitCases(cases, 2, '').hash).not.toBe(split.hash);
  expect(
    splitCases(casesOf(99), 1, '').heldOut.filter(({ id }) => split.training.some((each) => each.id === id)),
  ).toEqual([]);

  const shouted = cases.map((each) => ({ ...each, inputs: { item: ` ${each.id.toUpperCase()}` } }));
  const doubled = splitCases([...cases, ...shouted], 1, '');
  expect(doubled.heldOut.map(({ id }) => id)).toEqual(split.heldOut.map(({ id }) => id));
  expect(doubled.training.filter(({ id }) => split.heldOut.some((each) => each.id === id))).toEqual([]);
  expect(splitCases(cases, 1, `Such as: ${split.heldOut[0].id}`).training).toContain(split.heldOut[0]);
});
