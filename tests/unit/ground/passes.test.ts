import { describe, expect } from 'vitest';
import { digestOf } from '../../../src/core/records/digest.ts';
import { compile } from '../../../src/api/index.ts';
import { asPasses, fact, kilnFiles, kilnPasses, kilnPrompt, passOf } from '../../support/kiln.ts';
import { suiteOf, statuses, tryAll } from '../cases/rig.ts';
import { test, type Rig } from '../runtime/rig.ts';
import { ran } from '../tasks/rig.ts';

function grounded(rig: Rig, passes = {}, source = kilnPrompt, options = {}, files = {}) {
  rig.server.reply = asPasses({ ...kilnPasses, ...passes });
  return ran(rig, source, options, { ...kilnFiles, ...files });
}

const requestsOf = (rig: Rig, id: string) => rig.server.requests.filter((request) => passOf(request) === id);
const textOf = (rig: Rig, id: string) =>
  requestsOf(rig, id)
    .at(-1)
    .body.messages.map(({ content }) => content)
    .join('\n');

test('an invented fact is marked with all that follows from it, and the rest stands', async ({ rig }) => {
  const { ok, output, claims, warnings, passes } = await grounded(rig);
  expect({ ok, output, passes }).toEqual({
    ok: true,
    output: kilnPasses.answer,
    passes: ['extract ok', 'derive ok', 'check ok', 'answer ok'],
  });
  expect(claims).toMatchObject({
    unverified: ['door-rating'],
    tainted: ['door-held', 'door-margin'],
    diverging: ['limits'],
    values: { excess: 25 },
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    'No document has the words quoted for `door-rating`.',
    '`door-margin` is marked “Tainted”.',
    '`door-held` is marked “Tainted”.',
  ]);
  expect(textOf(rig, 'check')).toContain('It cools by 150 degrees');
  expect(textOf(rig, 'answer')).toMatch(/You advise a pottery[^]*Was firing 7 safe[^]*NOT FOUND in "manual"/);
  expect(textOf(rig, 'answer')).toContain('with set-limit in place of manual-limit, excess would be -25 and not 25');
  expect(textOf(rig, 'answer')).not.toContain('It cools');
});

test("a run on default inputs is titled with the author's words, however far it gets", async ({ rig }) => {
  for (const options of [{}, { allowance: { maxCalls: 1 }, fresh: true }])
    expect(digestOf((await grounded(rig, {}, kilnPrompt, options)).run).title).toBe('Was firing 7 safe?');
});

describe('the second pass is blind', () => {
  const secrets = /1260|1310|1285|1400|150|4471|must not pass|stoneware|crimson|Kiln K2/;
  const extract = `${kilnPasses.extract}
; the peak was 1285
(defterm serial (+ 4471 0) :evidence (evidence "log" :quotes ("Firing 7") :explanation "It is 4471"))
(defterm glaze (quote crimson) :evidence (evidence "log" :quotes ("Firing 7")))
(defterm is-red (= glaze (quote crimson)))
(defterm cooling)
(axiom cools (= (cooling ?hours) (* ?hours 150)) :evidence (evidence "manual" :quotes ("cools by 150 degrees")))
${fact('clay', 'stoneware', 'log', 'Firing 7')}`;

  test.for([
    ['to values, quotes, comments and constants', kilnPrompt],
    ['to a document that the author places', `${kilnPrompt}\n{{manual}}\n@context {{log}}`],
    [
      'to what is worked out from one',
      `${kilnPrompt}\n@var start = manual.slice(0, 60)\n{{start}}\n{{search(log, "peak", 1)}}`,
    ],
  ])('%s', async ([, source], { rig }) => {
    expect((await grounded(rig, { extract }, source)).ok).toBe(true);
    expect(textOf(rig, 'derive')).toMatch(/Was firing 7 safe[^]*fact peak: <number>[^]*fact clay: <text>/);
    expect(JSON.stringify(requestsOf(rig, 'derive')[0].body)).not.toMatch(secrets);
  });

  test('in its repairs too', async ({ rig }) => {
    const wrong =
      '(derive a (> (- clay peak) 0) :using (clay peak))\n(defterm b (* clay peak))\n(defterm c (+ peek 1))';
    await grounded(rig, { extract, derive: [wrong, kilnPasses.derive] });
    expect(textOf(rig, 'derive')).toMatch(/not accepted:\n- Line 1[^]*Line 2[^]*Line 3.*`peak`/);
    expect(textOf(rig, 'derive')).not.toMatch(secrets);
  });
});

test.for([
  ['extract', '(fact peak 1285', /Line 1: /],
  ['extract', '(fact peak 1285 :origin "I recall it")', /`peak` needs `:evidence`/],
  ['extract', '\n(defterm peak 1285)', /`peak` needs `:evidence`/],
  [
    'extract',
    fact('peak', 1285, 'log.txt', 'peak reached'),
    /quotes "log.txt", but the documents are "manual", "log", "request"/,
  ],
  ['extract', `${kilnPasses.extract}\n(verify-manual "door-rating")`, /Line 5: /],
  ['extract', `${kilnPasses.extract}\n(load-document "more" "log.txt")`, /Line 5: /],
  ['extract', `${kilnPasses.extract}\n(diff d :replace peak :with peak)`, /Line 5: `diff` has no place here/],
  ['derive', fact('guess', 7, 'log', 'Firing 7'), /`fact` has no place here/],
  ['derive', '(defterm guess 1200)', /`guess` states something of its own/],
  ['derive', '(defterm due (add-days "2031-04-03" peak))', /`due` states something of its own/],
  ['check', '(defterm due (add-days "2031-04-03" peak))', /`due` needs `:evidence`/],
  ['check', '(defterm door-margin (+ peak 0))', /`door-margin` exists already/],
  ['check', fact('door-rating', 7, 'log', 'Firing 7'), /Line 1: .*`door-rating`/],
] as const)('%s is repaired after mistake %#', async ([id, wrong, told], { rig }) => {
  const { ok, claims } = await grounded(rig, { [id]: [wrong, kilnPasses[id]] });
  expect(requestsOf(rig, id)[1].body.messages.at(-1).content).toMatch(told);
  expect([ok, claims.unverified]).toEqual([true, ['door-rating']]);
});

test.for([
  ['[[diff:limits]] It was 25 over [[fact:excess]], about 1.3 thousand [[quote:peak]], in firing 7.', []],
  ['1. See page 12 [[fact:manual-limit]] [[fact:set-limit]]\n\n1,285 was the peak.', []],
  [
    '[[diff:limits]] [[fact:lid]] [[proof:peak]] [[diff:peak]]',
    ['The answer cites what does not exist: `lid` and `peak`.'],
  ],
  ['[[diff:limits]] The door held [[theorem:door-held]].', ['The answer cites what is marked: `door-held`.']],
  [
    '[[diff:limits]]\nThe peak was 1310 [[fact:peak]].\nIt took 9 hours.',
    ['The answer has figures that its references do not bear out: `1310` and `9`.'],
  ],
  [
    '[[limits]] `[[fact:peak, term:door-margin]]` [fact:lid] [fact:peak](https://a.example)',
    ['The answer cites what is marked: `door-margin`.', 'The answer cites what does not exist: `lid`.'],
  ],
  ['All was well [[fact:peak]].', ['The answer does not cite the disagreement `limits`.']],
] as const)('the answer %j is compared with its references', async ([answer, expected], { rig }) => {
  const { warnings } = await grounded(rig, { answer });
  const others = warnings.filter(({ code }) => !/-claim$|^unchecked/.test(code));
  expect(others.map(({ message }) => message)).toEqual(expected);
});

test('every claim that is red or amber is among the warnings, as is a sentence with no reference', async ({ rig }) => {
  const { warnings } = await grounded(rig, {
    extract: [
      fact('limit', 1200, 'manual', 'must not pass 1260 degrees'),
      fact('peak', 1285, 'log', 'peak reached: 1285'),
    ].join('\n'),
    derive: '(derive safe (< peak limit) :using (peak limit))',
    answer: 'It peaked at 1285 [[fact:peak]]. The glaze is ruined.',
  });
  expect(warnings).toEqual([
    { code: 'marked-claim', message: '`limit` is marked “1200 is not in its quote”.' },
    { code: 'marked-claim', message: '`safe` is marked “Does not hold”.' },
    { code: 'unchecked-sentence', message: 'This cites no claim, so nothing has checked it: “The glaze is ruined.”' },
  ]);
});

test('a deadline is worked out blind, with a what-if, and a circular check confirms nothing', async ({ rig }) => {
  const files = {
    'manual.md': 'Claim within two months, or three months if insured.',
    'log.txt': 'Cracked 31 December 2030',
  };
  const passes = {
    extract: [
      fact('cracked', '2030-12-31', 'log', '31 December 2030'),
      fact('months', 2, 'manual', 'within two months'),
      fact('insured-months', 3, 'manual', 'three months if insured'),
    ].join('\n'),
    derive: '(defterm last (add-months cracked months))\n(defterm if-insured (let ((months insured-months)) last))',
    check: '(defterm again (add-months cracked months))\n(diff same :replace last :with again)',
    answer: 'Claim by 28 February 2031 [[term:last]], or by 31 March 2031 if insured [[term:if-insured]].',
  };
  const { claims, warnings } = await grounded(rig, passes, kilnPrompt, {}, files);
  expect(claims).toMatchObject({ values: { last: '2031-02-28', 'if-insured': '2031-03-31' }, circular: ['same'] });
  expect(warnings).toEqual([{ code: 'marked-claim', message: '`same` is marked “Not an independent check”.' }]);
  expect(textOf(rig, 'derive')).toContain('fact cracked: <date>');
  expect(textOf(rig, 'derive')).not.toContain('2030');
  expect(textOf(rig, 'answer')).toContain('diff same: CIRCULAR');
});

test('a later pass may say in plain words that it has nothing to add', async ({ rig }) => {
  const { attempts, claims } = await grounded(rig, { check: 'No further checks are needed.' });
  expect([attempts, claims.source.split('\n').at(-2)]).toEqual([4, '; No further checks are needed.']);
});

test('the file’s contract holds the answer, which is repaired and judged once', async ({ rig }) => {
  const source = `${kilnPrompt}\n@output { safe: bool, words: quote(log) }\n@judge Is frank.\n@stop ")"`;
  const answer = ['Probably.', '{ "safe": false, "words": "peak reached: 1285" }'];
  const { output, attempts } = await grounded(rig, { answer }, source);
  expect([output, attempts]).toEqual([{ safe: false, words: 'peak reached: 1285' }, 6]);
  expect(rig.server.requests.slice(0, 4).map(({ body }) => body.stop)).toEqual([
    undefined,
    undefined,
    undefined,
    [')'],
  ]);
  expect(compile(source, { files: kilnFiles }).calls.least).toBe(5);
});

test('a pass can be retried with feedback, edited and skipped', async ({ rig }) => {
  const reviews = [
    { action: 'retry', feedback: 'Leave out the door.' },
    { action: 'accept' },
    { action: 'edit', text: '(defterm excess (- peek 1))' },
    { action: 'edit', text: '(defterm excess (- peak set-limit))' },
    { action: 'skip' },
    { action: 'accept' },
  ] as const;
  const seen = [];
  rig.host.ask.review = async (task) => reviews[seen.push(task) - 1];
  const extract = [kilnPasses.extract, kilnPasses.extract.replace(/\n.*door.*/, '')];
  const { claims, passes } = await grounded(rig, { extract, check: fact('late', 7, 'log', 'Firing 7') });
  expect(textOf(rig, 'extract')).toMatch(/door-rating[^]*Leave out the door\.$/);
  expect(seen[3].problem.message).toContain('peek');
  expect(passes.slice(-2)).toEqual(['check skipped', 'answer ok']);
  expect(claims.values).toEqual({ 'manual-limit': 1260, 'set-limit': 1310, peak: 1285, excess: -25 });
});

test('a change to the role asks again only for the answer', async ({ rig }) => {
  const { run: previous } = await grounded(rig);
  const { passes, claims } = await grounded(rig, {}, kilnPrompt.replace('pottery', 'school'), { earlier: [previous] });
  expect(passes).toEqual(['extract earlier', 'derive earlier', 'check earlier', 'answer ok']);
  expect(claims.unverified).toEqual(['door-rating']);
});

test('a folder’s documents go by their paths, and passages are all that is sent of theirs', async ({ rig }) => {
  const files = {
    'notes/a.md': '# Clay\n\nUse grog.\n\n# Peak\n\nThe peak was 1285.',
    'notes/b.md': 'Sweep the floor.',
  };
  const passes = {
    extract: fact('peak', 1285, 'notes/a.md', 'The peak was 1285'),
    derive: '; none',
    answer: '[[fact:peak]]',
  };
  const folder = '@input notes: document = "notes"\n';
  expect(await grounded(rig, passes, `${folder}@ground notes\nHow hot?`, {}, files)).toMatchObject({
    ok: true,
    warnings: [],
  });
  expect(textOf(rig, 'extract')).toMatch(/"notes\/a.md"[^]*grog[^]*"notes\/b.md"/);

  const searching = `${folder}@var found = search(notes, "peak", 1)\n@ground found\nHow hot?`;
  expect(await grounded(rig, passes, searching, {}, files)).toMatchObject({ ok: true, warnings: [] });
  expect(textOf(rig, 'extract')).not.toMatch(/grog|Sweep/);
});

test('another prompt runs it as an agent', async ({ rig }) => {
  const { output } = await grounded(
    rig,
    {},
    '@task safety\n  @agent kiln()\n@result safety.output.length',
    {},
    { 'kiln.parl': kilnPrompt },
  );
  expect(output).toBe(kilnPasses.answer.length);
});

test('a case reads the claims, supplies passes, and keeps its own names', async ({ rig }) => {
  rig.server.reply = asPasses(kilnPasses);
  const source = `${kilnPrompt} {{answer}}
@input answer = "Briefly."
@case Asked
  @expect claims.diverging.length == 1 && claims.values.excess == 25 && answer == "Briefly."
@case Supplied
  derive.output = "; nothing"
  @expect claims.diverging.length == 1`;
  expect(statuses(await tryAll(rig, suiteOf(source, {}, kilnFiles)))).toEqual(['passed', 'failed']);
});

test('the preview of each pass is covered by its source map', () => {
  const { tasks } = compile(kilnPrompt, { files: kilnFiles });
  expect(tasks.map(({ id }) => id)).toEqual(['extract', 'derive', 'check', 'answer']);
  for (const { id } of tasks) {
    const { messages, sourceMap, diagnostics } = compile(kilnPrompt, { files: kilnFiles, focus: id });
    const rebuilt = messages.map(({ text }, at) => sourceMap[at].map(({ from, to }) => text.slice(from, to)).join(''));
    expect([rebuilt, diagnostics]).toEqual([messages.map(({ text }) => text), []]);
    expect(sourceMap.flat().every(({ file, line }) => file === 'main.parl' && line <= 5)).toBe(true);
  }
});

test.for([
  ['@ground\nAsk.', 'missing-arguments'],
  ['@ground notes\nAsk.', 'unknown-name'],
  ['@ground "notes.md"\nAsk.', 'ground-needs-name'],
  ['@input n: int = 3\n@ground n\nAsk.', 'wrong-type'],
  ['@input notes = " "\n@ground notes\nAsk.', 'nothing-to-ground'],
  ['@input notes = "A note."\n@var found = search(notes, "glaze")\n@ground found\nAsk.', 'nothing-to-ground'],
  ['@input notes = "A note."\n@ground notes', 'empty-prompt'],
  ['@input notes = "A note."\n@ground notes\n@task a\n  Ask.', 'ground-with-tasks'],
  ['@input notes = "A note."\n@if true\n  @ground notes\nAsk.', 'misplaced-directive'],
  ['@input notes = "A note."\n@budget 100\n@ground notes\nAsk.', 'over-budget'],
])('%j is the error %s', ([source, code]) => {
  expect([...new Set(compile(source).diagnostics.map((found) => found.code))]).toEqual([code]);
});
